-- Chip geometry, the power law and the force from a tensile test, against the published cases.
local cm = require "cutmech"
local lu = require "luaunit"
local theory = require "theory"

local sin, cos, tan, close, for_all =
  theory.sin, theory.cos, theory.tan, theory.close, theory.for_all

local tests = {}

-- Cells that the paper misprints, by row, with the value that its own formulas give.
local CORRECTED = {
  [3] = { contact_texture = 1.018 },
  [5] = { shear_angle_from_forces = 20.50 },
  [7] = { contact_texture = 1.018 },
  [9] = { contact_abuladze = 1.174 },
  [10] = { shear_angle_from_forces = 31.84 },
  [11] = { cutting_force = 2085, shear_angle_from_forces = 33.33, contact_abuladze = 1.084 },
  [12] = { contact_abuladze = 1.069 },
  [14] = { shear_angle_from_thickening = 27.51, friction_shift = 0.7115, contact_texture = 1.244 },
  [15] = { shear_angle_from_forces = 31.84 },
  [16] = { cutting_force = 1893, shear_angle_from_forces = 36.04, contact_texture = 1.015 },
}

-- stylua: ignore
local EXPONENTS = { -- x, y, z, n, v, u
  tangential = { 1,   0.75, -0.15, 1.1,  0.1, 0.4 },
  radial     = { 0.9, 0.6,  -0.3,  2.8,  0.3, 1.4 },
  axial      = { 1,   0.5,  -0.4,  2.4, -0.2, 1.2 },
}
local COEFFICIENTS = {
  ["steel 45"] = { tangential = 1560, radial = 620, axial = 437 },
  ["12Kh18N9T"] = { tangential = 1790, radial = 809, axial = 460 },
}

local function power_law(coefficient, component, cut)
  local x, y, z, n, v, u = table.unpack(EXPONENTS[component])
  local sharp = coefficient * cut.depth ^ x * cut.feed ^ y * (cut.speed / 60) ^ z
  return sharp * (1 - cut.rake / 90) ^ n * (1 + cut.nose_radius) ^ v * (1 + cut.flank_wear) ^ u
end

---The paper finds its contact lengths from the thickness as it prints it, to two digits.
local function recomputed(case)
  local mode = { speed = case.speed, feed = case.feed, depth = case.depth }
  local cut = cm.cut({ rake = case.rake, plan_angle = 45 }, case.material, mode, "empirical")
  lu.assertEquals(cut.warnings, {})
  local shear = cm.shear.from_thickening(case.rake, case.thickening)
  local strain = cm.chip.shear_strain(case.rake, shear)
  return {
    thickness = cut.thickness,
    cutting_force = cut.cutting_force,
    thrust_force = cut.thrust_force,
    shear_angle_from_forces = cut.shear_angle,
    shear_angle_from_thickening = shear,
    friction_shift = cm.shear.friction_shift(cut.cutting_force, cut.thrust_force, shear),
    shear_strain = strain,
    texture_angle = cm.chip.texture_angle(strain),
    contact_abuladze = cm.contact.abuladze(case.thickness, case.rake, case.thickening),
    contact_texture = cm.contact.texture(case.thickness, case.rake, shear),
  }
end

function tests.test_the_sixteen_published_cases_are_reproduced()
  local cases = cm.read("tests/data/turning-published.csv")
  lu.assertEquals(#cases, 16)
  for row = 1, #cases do
    local case = cases:row(row)
    for name, value in pairs(recomputed(case)) do
      local corrected = CORRECTED[row] and CORRECTED[row][name]
      local label = ("row %d, %s"):format(row, name)
      close(value, corrected or case[name], corrected and 5e-4 or 0.015, label)
    end
  end
end

function tests.test_the_catalogues_laws_are_the_published_table()
  for_all(function(draw)
    local tool = { rake = draw(-10, 20), nose_radius = draw(0, 2), flank_wear = draw(0, 1) }
    local mode = { speed = draw(30, 165), feed = draw(0.1, 0.6), depth = draw(1, 4) }
    for name, coefficient in pairs(COEFFICIENTS) do
      local cut = cm.cut(tool, name, mode, "empirical")
      close(cut.cutting_force, power_law(coefficient.tangential, "tangential", cut))
      close(cut.radial_force, power_law(coefficient.radial, "radial", cut))
      close(cut.axial_force, power_law(coefficient.axial, "axial", cut))
      close(cut.thrust_force, math.sqrt(cut.radial_force ^ 2 + cut.axial_force ^ 2))
    end
  end)
end

function tests.test_the_power_law_stands_alone_and_reduces_to_the_handbook_law()
  local cut =
    { depth = 2.8, feed = 0.35, speed = 120, rake = 10, nose_radius = 1, flank_wear = 0.3 }
  local force =
    cm.force.power_law(620, 2.8, 0.35, 120, 0.9, 0.6, -0.3, 10, 1, 0.3, 2.8, 0.3, 1.4, 2)
  close(force, 2 * power_law(620, "radial", cut))
  close(cm.force.power_law(1560, 3, 0.25, "4 m/s", 1, 0.5, -0.5), 1560 * 3 * 0.5 * 0.5)
  cut.nose_radius, cut.flank_wear = 0, 0
  close(cm.force.sharp_edge(force, 1, 0.3, 0.3, 1.4), 2 * power_law(620, "radial", cut))
end

function tests.test_the_section_keeps_its_area_at_any_plan_angle()
  lu.assertEquals({ cm.chip.section(0.35, 2.8, 90) }, { 0.35, 2.8 })
  for_all(function(draw)
    local plan_angle = draw(10, 120)
    local thickness, width = cm.chip.section(0.35, 2.8, plan_angle)
    close(thickness, 0.35 * sin(plan_angle))
    close(thickness * width, 0.35 * 2.8)
  end)
end

function tests.test_thickening_shear_angle_strain_and_speeds_agree()
  for_all(function(draw)
    local rake, thickening = draw(-20, 30), draw(1, 5)
    local shear = cm.shear.from_thickening(rake, thickening)
    close(tan(shear), cos(rake) / (thickening - sin(rake)))
    close(cm.chip.thickening(rake, shear), thickening)
    local strain = cm.chip.shear_strain(rake, shear)
    close(strain, 1 / tan(shear) + tan(shear - rake))
    close(strain, (thickening ^ 2 - 2 * thickening * sin(rake) + 1) / (thickening * cos(rake)))
    close(2 / tan(2 * cm.chip.texture_angle(strain)), strain)
    local chip_speed, shear_speed = cm.chip.speeds(100, rake, shear)
    close(chip_speed, 100 / thickening)
    close(shear_speed, 100 * cos(rake) / cos(shear - rake))
    close(shear_speed ^ 2, 100 ^ 2 + chip_speed ^ 2 - 200 * chip_speed * sin(rake))
  end)
end

function tests.test_a_chip_shorter_than_its_cut_is_thicker()
  lu.assertEquals(cm.chip.thickening_from_lengths(100, 40), 2.5)
  lu.assertErrorMsgContains("sine of the rake", cm.shear.from_thickening, 40, 0.5)
end

function tests.test_contact_lengths_follow_their_formulas()
  for_all(function(draw)
    local rake, thickening = draw(-10, 25), draw(1.5, 4)
    local shear = cm.shear.from_thickening(rake, thickening)
    local slope = shear - rake + cm.chip.texture_angle(cm.chip.shear_strain(rake, shear))
    local chip = 0.25 * cos(shear - rake) / sin(shear)
    close(cm.contact.texture_plane(0.25, rake, shear), chip / cos(slope))
    close(cm.contact.texture(0.25, rake, shear), 2 * chip / sin(2 * slope))
    close(
      cm.contact.abuladze(0.25, rake, thickening),
      0.25 * thickening ^ 0.1 * (thickening * (1 - tan(rake)) + 2 / cos(rake))
    )
  end)
end

function tests.test_the_friction_shift_and_the_angle_from_forces_are_inverses()
  for_all(function(draw)
    local cutting, thrust, shear = draw(1000, 3000), draw(200, 900), draw(10, 40)
    local shift = cm.shear.friction_shift(cutting, thrust, shear)
    local along, across = cm.force.on_shear_plane(cutting, thrust, shear)
    close(shift, along / across)
    close(cm.shear.from_forces(cutting, thrust, shift), shear)
  end)
end

function tests.test_the_tensile_method_gives_the_worked_forces()
  local cutting, compression = cm.force.tensile(750, 2.8, 0.35, 10, 2)
  lu.assertAlmostEquals(cutting, 3097, 0.5)
  close(compression, 1470)
  local thickening = cm.tensile.thickening(0.16)
  close(thickening, math.exp(cm.tensile.true_strain(0.16)))
  close(cm.tensile.true_strain(0.16), math.log(1.16))
  lu.assertAlmostEquals(cm.force.tensile(750, 2.8, 0.35, 10, thickening), 1207, 0.5)
end

function tests.test_the_blue_brittleness_allowance_ends_at_a_tenth()
  close(cm.tensile.blue_brittle(750, "10 %"), 825)
  lu.assertErrorMsgContains("blue_brittleness", cm.tensile.blue_brittle, 750, 0.11)
end

function tests.test_kienzles_force_is_the_specific_force_at_one_millimetre()
  close(cm.force.kienzle(1800, 0.2, 1, 1), 1800)
  for_all(function(draw)
    local exponent, thickness, width = draw(0, 0.5), draw(0.02, 2), draw(1, 8)
    local force = cm.force.kienzle(1800, exponent, thickness, width)
    close(force, 1800 * width * thickness ^ (1 - exponent))
  end)
end

function tests.test_the_texture_length_has_no_value_at_its_pole()
  lu.assertEquals(cm.contact.texture(0.1, { 2, 4, 6, 20 }, { 1, 2, 3, 10 }):count(), 0)
  lu.assertErrorMsgContains("no solution", cm.contact.texture, 0.1, 4, 2)
end

return tests
