-- What does each theory say of one cut in steel 45, and what would the others need?
--   lua5.4 examples/theories.lua [report.html]
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45 }
local mode = cm.mode { speed = "2 m/s", feed = 0.35, depth = 2.8, thickening = 2 }

-- A rule of thumb joins as one more model: three times the tensile strength on the section.
local function thumb(_, material, cut)
  return { cutting_force = 3 * material.tensile_strength * cut.feed * cut.depth }
end

local study = cm.study.theories(tool, "steel 45", mode, { models = { thumb = thumb } })
print(study)
if arg[1] then
  study:save(arg[1])
end
