-- How much torsion does a bar under axial load take before it yields, by each criterion?
--   lua5.4 examples/yield-criteria.lua [chart.svg]
local cm = require "cutmech"

local yield_stress, internal_friction = 400, 10
local axial = cm.linspace(-600, 400, 501)

-- Where the axial stress alone is beyond yield, a criterion leaves a gap.
local limits = cm.frame {
  { "axial_stress", axial, "MPa" },
  { "Tresca", cm.yield.tresca(axial, yield_stress), "MPa" },
  { "Mises", cm.yield.mises(axial, yield_stress), "MPa" },
  { "Coulomb-Mohr", cm.yield.coulomb_mohr(axial, yield_stress, internal_friction), "MPa" },
}
print("Torsional stress at yield; only Coulomb-Mohr is stronger in compression than in tension")
print(limits:filter(function(row)
  return math.floor(row.axial_stress + 0.5) % 100 == 0
end))

if arg[1] then
  local y = { label = "Torsional stress at yield", unit = "MPa" }
  local chart = cm.plot { data = limits, x = "axial_stress", y = y }
  for _, criterion in ipairs { "Tresca", "Mises", "Coulomb-Mohr" } do
    chart:line { y = criterion, label = criterion }
  end
  chart:save(arg[1])
end
