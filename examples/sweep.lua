-- Which speed and feed remove the most metal within a 4 kW spindle's power?
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45, nose_radius = 0.8 }
local grid = cm.sweep(tool, "steel 45", cm.mode { depth = 2.8 }, "empirical", {
  speed = cm.linspace(30, 165, 136),
  feed = cm.linspace(0.1, 0.6, 101),
}, { columns = { "power", "removal_rate", "roughness" } })

local allowed = grid:filter { power = { 0, "4 kW" }, roughness = { 0, "25 um" } }
print(("%d of %d cuts are within the limits. The best:"):format(#allowed, #grid))
print(allowed:sort("removal_rate", { descending = true }):take { 1, 2, 3 })

if arg[1] then
  cm.plot({ data = grid }):contour({ z = "power" }):save(arg[1] .. "/power.svg")
end
