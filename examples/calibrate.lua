-- What force will a cut that nobody has tried give, how sure is that, and what should I test next?
local cm = require "cutmech"

local model = cm.calibrate("examples/data/merchant-ne9445.csv")
print(model)

-- No run had this rake, this speed or this thickness.
local tool = cm.tool { rake = 0 }
local mode = cm.mode { speed = 250, thickness = 0.15, width = 6.35 }
local cut = cm.cut(tool, {}, mode, model)
local answer = "\nAt rake 0°, 250 m/min and 0.15 mm: %.0f N (95 %% interval %.0f to %.0f N)"
print(answer:format(cut.cutting_force, cut.cutting_force_low, cut.cutting_force_high))

local faster = cm.cut(tool, {}, mode:with { speed = 600 }, model)
print(("At 600 m/min: %.0f N, but %s"):format(faster.cutting_force, faster.warnings[1]))

local test = model:suggest { speed = { 60, 250 } }
local advice = "On a lathe that stops at 250 m/min, next try rake %g°, %g m/min and %g mm"
print(advice:format(test.rake, test.speed, test.thickness))

if arg and arg[1] then
  model:save(arg[1]) -- .html for the report, .json to use it again with cm.load
end
