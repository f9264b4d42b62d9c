-- All I have is a tensile test. What cutting force should I expect, and can I rely on it?
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45 }
local mode = cm.mode { speed = 120, feed = 0.35, depth = 2.8 }

-- The elongation at the curve's peak is assumed here; `tensile_curve` takes a measured curve.
local steel = cm.material("steel 45"):with { elongation = "16 %" }

-- In a trial cut, 100 mm of the workpiece made 50 mm of chip.
local trial = mode:with { cut_length = 100, chip_length = 50 }

local function show(label, cut)
  print(("%-28s %4.0f N at thickening %.2f"):format(label, cut.cutting_force, cut.thickening))
end
show("From the tensile test alone", cm.cut(tool, steel, mode, "tensile"))
show("With the trial cut", cm.cut(tool, steel, trial, "tensile"))
show(
  "With blue brittleness too",
  cm.cut(tool, steel:with { blue_brittleness = 0.1 }, trial, "tensile")
)
show("The power law, for a check", cm.cut(tool, steel, mode, "empirical"))
