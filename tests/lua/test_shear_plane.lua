-- The shear-plane theories, chip elements and yield criteria, against their published identities.
local cm = require "cutmech"
local lu = require "luaunit"
local theory = require "theory"

local sin, cos, tan, close, for_all =
  theory.sin, theory.cos, theory.tan, theory.close, theory.for_all

local tests = {}

---Rake, friction angle and internal friction for which every theory has a shear plane.
local function angles(draw)
  local rake = draw(-5, 20)
  return rake, rake + draw(5, 25), draw(1, 25)
end

local function resultant(rake, friction, internal, shear)
  return cm.force.resultant(cm.force.coulomb_mohr(rake, friction, internal, shear, 400, 0.2, 3))
end

---Element size over thickness at the generalized shear angle, for the cutting angle ν.
local function relative_element(nu, internal)
  local rake, friction = math.max(90 - nu, 0), math.max(nu - 90, 0)
  local shear = cm.shear.generalized(rake, friction, internal)
  return cm.chip.element_size(rake, friction, internal, shear, 1)
end

local function bearing_factor(nu, internal)
  local growth = (1 + sin(internal))
    / (1 - sin(internal))
    * math.exp(math.rad(nu - internal) * tan(internal))
  return (growth - 1) / tan(internal) / cos((nu - internal) / 2)
end

function tests.test_the_four_relations_are_the_published_lines()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    close(cm.shear.ernst_merchant(rake, friction), 45 + (rake - friction) / 2)
    close(cm.shear.merchant(rake, friction, internal), 45 + (rake - friction - internal) / 2)
    close(cm.shear.lee_shaffer(rake, friction), 45 + rake - friction)
    close(cm.shear.generalized(rake, friction, internal), 45 + rake - friction - internal / 2)
  end)
end

function tests.test_lee_shaffer_has_an_angle_but_no_solution_on_merchants_run_12()
  local friction = cm.force.friction_angle(805, 881, -10)
  local shear = cm.shear.lee_shaffer(-10, friction)
  lu.assertAlmostEquals(shear, -2.58, 0.005)
  lu.assertErrorMsgContains("shear angle", cm.chip.shear_strain, -10, shear)
  lu.assertErrorMsgContains("shear angle", cm.force.on_shear_plane, 805, 881, shear)
  lu.assertErrorMsgContains("shear angle", cm.force.coulomb_mohr, -10, friction, 0, shear, 1, 1, 1)
  lu.assertNaN(cm.chip.shear_strain(-10, { shear, 0, 20 })[2])
end

function tests.test_forces_are_the_resultant_resolved_along_the_friction_angle()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    local shear, w = draw(5, 35), friction - rake
    local size = 400 * 0.2 * 3 * cos(internal) / (sin(shear) * cos(shear + w + internal))
    local cutting, thrust = cm.force.coulomb_mohr(rake, friction, internal, shear, 400, 0.2, 3)
    close(cutting, size * cos(w))
    close(thrust, size * sin(w))
    lu.assertAlmostEquals(cm.force.friction_angle(cutting, thrust, rake), friction, 1e-10)
  end)
end

function tests.test_the_three_frames_are_rotations_of_one_another()
  for_all(function(draw)
    local cutting, thrust, shear, rake = draw(900, 2000), draw(400, 800), draw(5, 40), draw(-9, 20)
    local along, across = cm.force.on_shear_plane(cutting, thrust, shear)
    close(along, cutting * cos(shear) - thrust * sin(shear))
    close(across, cutting * sin(shear) + thrust * cos(shear)) -- the source misprints a minus
    local cutting_again, thrust_again = cm.force.from_shear_plane(along, across, shear)
    close(cutting_again, cutting)
    close(thrust_again, thrust)
    local friction_force, normal_force = cm.force.on_rake_face(cutting, thrust, rake)
    close(friction_force, cutting * sin(rake) + thrust * cos(rake))
    close(normal_force, cutting * cos(rake) - thrust * sin(rake))
    close(friction_force / normal_force, tan(cm.force.friction_angle(cutting, thrust, rake)))
  end)
end

function tests.test_stresses_lie_on_the_coulomb_mohr_line_and_carry_the_forces()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    local shear = draw(5, 35)
    local tangential, normal = cm.stress.on_shear_plane(rake, friction, internal, shear, 400)
    close(tangential - normal * tan(internal), 400)
    local cutting, thrust = cm.force.coulomb_mohr(rake, friction, internal, shear, 400, 0.2, 3)
    local along, across = cm.force.on_shear_plane(cutting, thrust, shear)
    close(tangential, along * sin(shear) / 0.6)
    close(normal, across * sin(shear) / 0.6)
  end)
end

function tests.test_merchants_angle_needs_the_least_force()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    local shear, step = cm.shear.merchant(rake, friction, internal), draw(0.01, 10)
    local least = resultant(rake, friction, internal, shear)
    lu.assertTrue(least < resultant(rake, friction, internal, shear - step))
    lu.assertTrue(least < resultant(rake, friction, internal, shear + step))
  end)
end

function tests.test_the_generalized_angle_gives_the_closed_forms()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    local shear, nu = cm.shear.generalized(rake, friction, internal), 90 - rake + friction
    local tangential, normal = cm.stress.on_shear_plane(rake, friction, internal, shear, 400)
    close(tangential, 400 * cos(internal) * tan(45 + internal / 2))
    close(normal, 400 * cos(internal))
    close(
      (cm.force.coulomb_mohr(rake, friction, internal, shear, 400, 0.2, 3)),
      400 * 0.6 * cos(internal) * (1 - tan(45 + internal / 2) * tan(45 - nu - internal / 2))
    )
    local divisor = bearing_factor(nu, internal) * cos(45 + internal / 2)
    close(
      cm.chip.element_size(rake, friction, internal, shear, 0.2),
      0.2 * cos(internal) / (divisor * cos(45 - nu - internal / 2))
    )
  end)
end

function tests.test_element_sizes_are_the_published_ones()
  local published = { [60] = 0.37938, [90] = 0.39033, [110] = 0.62351, [115] = 0.84998 }
  published[120] = 1.54322
  for nu, size in pairs(published) do
    lu.assertAlmostEquals(relative_element(nu, 20), size, 5e-6)
  end
  lu.assertAlmostEquals(relative_element(90, 0), 0.39605, 5e-6)
end

function tests.test_the_misprinted_formula_for_no_internal_friction_is_not_ours()
  local nu = 90
  local misprinted = relative_element(nu, 0) * cos(45 - nu) / cos(45 - nu / 2)
  lu.assertAlmostEquals(misprinted, 0.28005, 5e-6)
end

function tests.test_an_element_is_shed_when_its_force_opens_the_shear_plane()
  for_all(function(draw)
    local rake, friction, internal = angles(draw)
    local shear = draw(5, 35)
    local size = cm.chip.element_size(rake, friction, internal, shear, 0.2)
    local force = cm.chip.element_force(rake, friction, internal, 400, size, 3)
    close(force, resultant(rake, friction, internal, shear))
    close(force, 400 * bearing_factor(90 - rake + friction, internal) * size * 3)
  end)
end

function tests.test_the_bearing_factor_keeps_its_precision_as_internal_friction_vanishes()
  local limit = (2 + math.rad(110)) / cos(55)
  for _, internal in ipairs { 1e-6, 1e-9, 1e-13, 1e-99, 1e-101, 5e-324, 0 } do
    close(cm.chip.element_force(10, 30, internal, 1, 1, 1), limit, 0.1 * internal + 1e-14)
  end
end

function tests.test_a_plastic_zone_that_bears_no_load_is_no_solution()
  lu.assertErrorMsgContains("bears no load", cm.chip.element_force, 85, 0, 80, 400, 1, 1)
end

function tests.test_each_yield_criterion_satisfies_its_equation()
  for_all(function(draw)
    local strength, internal = draw(200, 900), draw(0, 40)
    local axial = strength * draw(-1, 1)
    close(axial ^ 2 + 4 * cm.yield.tresca(axial, strength) ^ 2, strength ^ 2)
    close(axial ^ 2 + 3 * cm.yield.mises(axial, strength) ^ 2, strength ^ 2)
    local cohesion = cm.yield.cohesion(strength, internal)
    close(cohesion, strength * (1 + sin(internal)) / (2 * cos(internal)))
    local torsion = cm.yield.coulomb_mohr(axial, strength, internal)
    local shifted = (axial + 2 * cohesion * tan(internal)) * cos(internal) / (2 * cohesion)
    close(shifted ^ 2 + (torsion / cohesion) ^ 2, 1)
  end)
end

function tests.test_mohrs_circle_at_yield_touches_the_coulomb_line()
  for_all(function(draw)
    local axial, internal = draw(-500, 500), draw(0, 40)
    local torsion = cm.yield.coulomb_mohr(axial, 500, internal)
    local largest, smallest = cm.stress.principal(axial, torsion)
    close(largest * smallest, -torsion ^ 2)
    close(
      (largest - smallest) / 2 + (largest + smallest) / 2 * sin(internal),
      cm.yield.cohesion(500, internal) * cos(internal)
    )
  end)
end

function tests.test_no_torsion_is_left_at_the_yield_stress_and_none_exists_beyond()
  lu.assertEquals(cm.yield.coulomb_mohr(500, 500, 20), 0)
  close(cm.yield.coulomb_mohr(300, 500, 0), cm.yield.tresca(300, 500))
  lu.assertErrorMsgContains("beyond yield", cm.yield.mises, 501, 500)
  lu.assertErrorMsgContains("beyond yield", cm.yield.tresca, -501, 500)
  lu.assertTrue(cm.yield.coulomb_mohr(-501, 500, 20) > 0)
end

return tests
