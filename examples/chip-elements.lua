-- How large are the elements of a segmented chip, and how does that change with the cutting angle?
--   lua5.4 examples/chip-elements.lua [chart.svg]
local cm = require "cutmech"

-- Kovrizhnykh's cutting angle is 90 - rake + friction angle, and only that sum matters.
local friction_angle = 30
local cutting_angle = cm.linspace(60, 120, 61)
local rake = 90 + friction_angle - cutting_angle

local columns = { { "cutting_angle", cutting_angle, "deg" } }
local chart = cm.plot {
  x = { label = "Cutting angle", unit = "deg" },
  y = { label = "Element size over uncut thickness" },
}
for _, internal_friction in ipairs { 0, 10, 20 } do
  local shear_angle = cm.shear.generalized(rake, friction_angle, internal_friction)
  local size = cm.chip.element_size(rake, friction_angle, internal_friction, shear_angle, 1)
  local label = ("Internal friction %d°"):format(internal_friction)
  columns[#columns + 1] = { label, size }
  chart:line { x = cutting_angle, y = size, label = label }
end

print("Element size over uncut thickness, at the generalized shear angle")
print(cm.frame(columns):take { 1, 16, 31, 41, 51, 56, 61 })
if arg[1] then
  chart:save(arg[1])
end
