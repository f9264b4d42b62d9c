-- How hot does the rake face get in AISI 1045, and how fast can it be cut before that passes
-- 950 °C? Oxley's theory needs no cutting test. Give a path, as heat.svg, to save a chart too.
local cm = require "cutmech"

local tool = cm.tool { rake = 5, critical_temperature = 950 }
local steel = cm.material "AISI 1045"
local mode = cm.mode { speed = 200, thickness = 0.15, width = 1.6 }
print(cm.cut(tool, steel, mode, "oxley"))

local axes = { { "thickness", { 0.15, 0.2, 0.3 } }, { "speed", cm.linspace(2, 400, 200) } }
local cuts = cm.sweep(tool, steel, mode, "oxley", axes)
print(("\n%d of %d cuts have no equilibrium. Of the rest:"):format(cuts.unsolved, #cuts))
for _, series in ipairs(cuts:group "thickness") do
  local cool = series:filter(function(cut)
    return cut.interface_temperature <= tool.critical_temperature
  end)
  print(("  at %.2f mm, stay below %.0f m/min"):format(series.key, cool.speed:max()))
end

if arg[1] then
  cm.plot({ data = cuts, x = "speed", y = "interface_temperature" })
    :line({ by = "thickness" })
    :rule({ y = tool.critical_temperature, label = "Critical temperature" })
    :save(arg[1])
end
