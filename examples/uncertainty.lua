-- How sure is the predicted force, and which input is most worth measuring better?
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45, nose_radius = 0.8 }
local mode = cm.mode { speed = 120, feed = 0.35, depth = 2.8 }

local study = cm.study.uncertainty(tool, "steel 45", mode, "empirical", {
  rake = cm.normal { deviation = 1 }, -- as ground
  depth = cm.uniform { tolerance = 0.2 }, -- the bar runs out
  flank_wear = cm.uniform(0, 0.4), -- anywhere in the tool's life
})
print(study)

if arg[1] then
  study:save(arg[1] .. "/uncertainty.html")
end
