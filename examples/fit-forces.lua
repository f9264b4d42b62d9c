-- Does Kienzle's law describe these turning tests, or does the force depend on speed as well?
-- The tests are synthetic. Give a path, as forces.html, to save the better fit there too.
local cm = require "cutmech"

local tests = cm.read "examples/data/turning-synthetic.csv"
local kienzle = cm.fit.kienzle(tests, { plan_angle = 45 })
local power_law = cm.fit.power_law(tests, { plan_angle = 45 })
print(kienzle)
print()
print(power_law)

-- The constants and the tested range become a material, which warns outside that range.
local steel = power_law:material { name = "my steel" }
local tool = cm.tool { rake = 0, plan_angle = 45 }
local cut = cm.cut(tool, steel, cm.mode { speed = 120, feed = 0.5, depth = 2 }, "empirical")
print(("\nAt 0.5 mm/rev: %.0f N, but %s."):format(cut.cutting_force, cut.warnings[1]))

if arg[1] then
  power_law:save(arg[1])
end
