-- Which speed and feed turn this shaft most cheaply on a 5 kW lathe, and what holds them back?
-- The life law and the prices are made up. Give a path, as best.html, to save the study there too.
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45, nose_radius = 0.8 }
local steel = cm.material("steel 45"):with {
  taylor = { constant = 200, exponent = 0.25, feed_exponent = 0.35 },
  built_up_edge = { 15, 50 },
}
local shaft = cm.mode { depth = 3, diameter = 60 }

local best = cm.study.optimize(tool, steel, shaft, "empirical", {
  length = 250,
  change_time = 2,
  handling_time = 0.5,
  edge_cost = 2.5,
  machine_rate = 1.2,
  speed = { 30, 300 },
  feed = { 0.08, 0.8 },
  limits = { power = "5 kW", cutting_force = 2200, rpm = 1200, roughness = "25 um", life = 8 },
})
print(best)

if arg[1] then
  best:save(arg[1])
end
