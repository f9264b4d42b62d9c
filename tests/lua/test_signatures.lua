-- The classical formulas keep their names, and those of their arguments and results.
local cm = require "cutmech"
local core = require "cutmech.core"
local lu = require "luaunit"

local tests = {}

-- Results are listed where there is more than one.
local SIGNATURES = [[
shear.ernst_merchant(rake, friction_angle)
shear.merchant(rake, friction_angle, internal_friction)
shear.lee_shaffer(rake, friction_angle)
shear.generalized(rake, friction_angle, internal_friction)
force.coulomb_mohr(rake, friction_angle, internal_friction, shear_angle, cohesion,
  thickness, width) -> cutting_force, thrust_force
force.friction_angle(cutting_force, thrust_force, rake)
force.on_shear_plane(cutting_force, thrust_force, shear_angle) -> shear_force, shear_normal_force
force.from_shear_plane(shear_force, shear_normal_force, shear_angle)
  -> cutting_force, thrust_force
force.on_rake_face(cutting_force, thrust_force, rake) -> friction_force, normal_force
stress.on_shear_plane(rake, friction_angle, internal_friction, shear_angle, cohesion)
  -> shear_stress, normal_stress
chip.element_force(rake, friction_angle, internal_friction, cohesion, element_size, width)
chip.element_size(rake, friction_angle, internal_friction, shear_angle, thickness)
yield.tresca(axial_stress, yield_stress)
yield.mises(axial_stress, yield_stress)
yield.coulomb_mohr(axial_stress, yield_stress, internal_friction)
yield.cohesion(yield_stress, internal_friction)
stress.principal(axial_stress, shear_stress) -> largest, smallest
chip.section(feed, depth, plan_angle) -> thickness, width
shear.from_thickening(rake, thickening)
chip.thickening(rake, shear_angle)
chip.thickening_from_lengths(cut_length, chip_length)
chip.shear_strain(rake, shear_angle)
chip.texture_angle(shear_strain)
chip.speeds(speed, rake, shear_angle) -> chip_speed, shear_speed
contact.abuladze(thickness, rake, thickening)
contact.texture_plane(thickness, rake, shear_angle)
contact.texture(thickness, rake, shear_angle)
shear.friction_shift(cutting_force, thrust_force, shear_angle)
shear.from_forces(cutting_force, thrust_force, friction_shift)
force.tensile(tensile_strength, depth, feed, rake, thickening) -> cutting_force, compression_force
force.kienzle(specific_force, exponent, thickness, width)
similarity.slenderness(depth, feed)
similarity.reynolds(density, speed, depth, feed, viscosity)
similarity.peclet(speed, depth, feed, diffusivity)
similarity.drag_coefficient(cutting_force, density, speed, depth, feed)
similarity.force(coefficient, depth, feed, speed, density, viscosity,
  slenderness_exponent, reynolds_exponent)
similarity.force_exponents(slenderness_exponent, reynolds_exponent)
  -> depth_exponent, feed_exponent
similarity.heat_rate(coefficient, density, speed, depth, feed, diffusivity,
  slenderness_exponent, peclet_exponent)
life.taylor(speed, constant, exponent)
life.taylor_speed(life, constant, exponent)
life.extended(speed, feed, depth, constant, exponent, feed_exponent, depth_exponent)
life.section_speed(constant, area, root)
]]

local function names_of(quantities)
  local names = {}
  for i, quantity in ipairs(quantities) do
    names[i] = quantity.name
  end
  return table.concat(names, ", ")
end

function tests.test_each_formula_has_exactly_its_arguments_and_results()
  local declared, count = {}, 0
  for _, subject in ipairs(core.subjects()) do
    for _, formula in ipairs(subject) do
      local results = #formula.results > 1 and " -> " .. names_of(formula.results) or ""
      declared[formula.name] = ("%s(%s)%s"):format(
        formula.name,
        names_of(formula.arguments),
        results
      )
    end
  end
  for signature in SIGNATURES:gsub("\n +", " "):gmatch("[^\n]+") do
    local group, name = signature:match("^(%l+)%.([%l_]+)")
    lu.assertIsFunction(cm[group][name])
    lu.assertEquals(declared[group .. "." .. name], signature)
    count = count + 1
  end
  lu.assertEquals(count, 42)
end

return tests
