-- tests/c/test_contact.c checks the same boundary elements against textbook solutions.
local cm = require "cutmech"
local contacts = require "contacts"
local lu = require "luaunit"
local support = require "support"

local solve, assert_relative = contacts.solve, support.assert_relative
local tests = {}

local function assert_load(contact, row, centre_margin, fraction_margin)
  lu.assertAlmostEquals(contact.centre / contact.length, row.pressure_centre, centre_margin)
  for _, position in ipairs { "0.1", "0.25", "0.5", "0.75" } do
    local fraction = contact:load_fraction(tonumber(position) * contact.length)
    lu.assertAlmostEquals(fraction, row["load_fraction_" .. position], fraction_margin)
  end
end

local function largest_difference(one, other)
  local distances = cm.linspace(0, 1, 500) ^ 4 * one.length
  return (one:load_fraction(distances) - other:load_fraction(distances)):abs():max()
end

local function refined(inputs, refinement)
  inputs.refinement = refinement
  return solve(inputs)
end

-- The point at a distance along the rake face, and a depth into the chip.
local function in_chip(contact, distance, depth)
  local sin, cos = math.sin(math.rad(contact.rake)), math.cos(math.rad(contact.rake))
  return contact.edge_x + distance * sin - depth * cos,
    contact.edge_y - distance * cos - depth * sin
end

-- The stress across the rake face's direction, along it, and the shear between the two.
local function chip_stress(contact, distance, depth)
  local sin, cos = math.sin(math.rad(contact.rake)), math.cos(math.rad(contact.rake))
  local xx, yy, xy = contact:stress(in_chip(contact, distance, depth))
  return xx * cos ^ 2 + yy * sin ^ 2 + xy * 2 * sin * cos,
    xx * sin ^ 2 + yy * cos ^ 2 - xy * 2 * sin * cos,
    (yy - xx) * sin * cos + xy * (cos ^ 2 - sin ^ 2)
end

function tests.test_matches_finite_elements_at_zero_rake()
  for _, row in ipairs(contacts.reference "elastic-contact-fem.csv") do
    local contact = solve {
      thickening = row.thickening,
      length = row.length_over_thickness * 0.25,
      friction = row.friction,
      poisson = row.poisson,
    }
    assert_load(contact, row, 0.005, 0.01)
    lu.assertEquals(contact.warnings, {})
  end
end

function tests.test_matches_finite_elements_at_other_rakes()
  for _, row in ipairs(contacts.reference "elastic-contact-rake.csv") do
    local chip = row.thickening * 0.25
    local contact = solve {
      thickening = row.thickening,
      length = row.length_over_chip_thickness * chip,
      rake = row.rake,
      friction = row.friction,
      modulus = 210000,
    }
    assert_load(contact, row, 0.0005, 0.001)
    assert_relative(math.rad(contact.tilt), row.tilt * 1500 / (4 * chip * 210000), 0.002)
  end
end

function tests.test_converges_as_the_mesh_is_refined()
  for _, inputs in ipairs { { length = 0.9 }, { length = 0.9, rake = 20, friction = 0.5 } } do
    local coarse, middle, fine = refined(inputs, 1), refined(inputs, 1.5), refined(inputs, 2.2)
    lu.assertTrue(coarse.unknowns < middle.unknowns and middle.unknowns < fine.unknowns)
    lu.assertTrue(largest_difference(middle, fine) < largest_difference(coarse, fine) / 3)
    lu.assertTrue(largest_difference(middle, fine) < middle.error)
    lu.assertTrue(fine.error < middle.error and middle.error < coarse.error)
  end
end

-- tests/bench/contact_error.lua does the same for hundreds of random contacts.
function tests.test_the_error_estimate_covers_the_error_at_the_ends_of_every_range()
  local cases = {
    { rake = -20, friction = 3, length = 5e-5, poisson = 0 },
    { rake = 30, friction = 0, length = 5 },
    { rake = 30, friction = 3, length = 1, thickening = 0.51, poisson = 0.5 },
    { rake = -20, friction = 0.2, length = 0.17, thickening = 0.2 },
    { rake = 0, friction = 1, length = 30, thickening = 50 },
    -- Here the two solutions behind the estimate nearly agree by chance.
    { rake = -3.88, friction = 0.0128, length = 1.593, thickening = 2.77, poisson = 0.281 },
  }
  for _, inputs in ipairs(cases) do
    local contact, finer = refined(inputs, 1), refined(inputs, 1.6)
    local difference = largest_difference(contact, finer)
    lu.assertTrue(difference < contact.error)
    lu.assertTrue(contact.error < math.max(100 * difference, 1e-4))
    lu.assertAlmostEquals(contact.centre, finer.centre, contact.error * contact.length)
  end
end

function tests.test_load_fraction_and_centre_are_integrals_of_the_pressure()
  local contact = solve { rake = 30, friction = 0.2, length = 0.7 }
  local function load(s)
    return contact:pressure(s) * 4 / 1500
  end
  local function moment(s)
    return load(s) * s
  end
  for _, distance in ipairs { 1e-7, 0.01, 0.7 } do
    assert_relative(contact:load_fraction(distance), contacts.integral(load, distance), 1e-4)
  end
  assert_relative(contact.centre, contacts.integral(moment, 0.7), 1e-4)
end

function tests.test_the_mesh_finds_the_power_that_the_wedge_predicts()
  for _, inputs in ipairs { {}, { rake = 30, friction = 0.2 } } do
    local contact = solve(inputs)
    local function power(near, far)
      return math.log(contact:pressure(near) / contact:pressure(far)) / math.log(near / far)
    end
    lu.assertAlmostEquals(power(1e-5, 1e-4), contact.edge_exponent, 0.02)
    lu.assertAlmostEquals(power(1e-30, 1e-20), contact.edge_exponent, 1e-5)
  end
end

function tests.test_pressure_falls_to_zero_by_the_friction_exponent()
  local contact = solve { friction = 0.8 }
  local power = math.log(contact:pressure(0.496) / contact:pressure(0.499), 4)
  lu.assertAlmostEquals(power, 0.5 - cm.contact.friction_exponent(0.8, 0.3), 0.02)
  lu.assertTrue(contact:pressure(0.5 - 1e-12) > 0 and contact:pressure(0.5 - 1e-12) < 0.01)
  assert_relative(contact:shear_traction(0.2), 0.8 * contact:pressure(0.2), 1e-15)
end

function tests.test_poisson_cancels_without_friction()
  local one, other = solve { poisson = 0, modulus = 1e5 }, solve { poisson = 0.5, modulus = 2e5 }
  lu.assertTrue(largest_difference(one, other) < 1e-4)
  assert_relative(one.tilt, 2 * other.tilt, 1e-3)
end

function tests.test_stress_meets_the_boundary_conditions()
  local contact = solve { rake = 20, friction = 0.5, length = 2.5 }
  local margin = 0.002 * 1500 / (4 * 0.5)
  for _, distance in ipairs { 0.02, 0.3, 0.5, 1.1, 2.5, 2.7 } do
    for _, depth in ipairs { 0, 1e-5 } do
      local across, _, shear = chip_stress(contact, distance, depth)
      lu.assertAlmostEquals(across, -contact:pressure(distance), 3 * margin)
      lu.assertAlmostEquals(shear, contact:shear_traction(distance), 3 * margin)
    end
    local across, _, shear = chip_stress(contact, distance + 0.2, 0.5)
    lu.assertAlmostEquals(math.abs(across) + math.abs(shear), 0, margin)
  end
  for _, point in ipairs { { -0.3, 0 }, { 1.5, 0.25 } } do
    local _, yy, xy = contact:stress(point[1], point[2])
    lu.assertAlmostEquals(math.abs(yy) + math.abs(xy), 0, margin)
  end
end

function tests.test_each_section_of_the_chip_carries_the_load_beyond_it()
  local contact = solve { rake = -15, friction = 0.4, length = 2 }
  local depths = cm.linspace(0.001, 0.499, 250)
  for _, distance in ipairs { 0.45, 0.7, 1, 1.5 } do
    local _, along, shear = chip_stress(contact, distance, depths)
    local beyond = 1500 * (1 - contact:load_fraction(distance))
    lu.assertAlmostEquals(shear:mean() * 0.5 * 4, beyond, 1)
    lu.assertAlmostEquals(along:mean() * 0.5 * 4, -0.4 * beyond, 1)
  end
end

function tests.test_far_away_the_stress_is_that_of_a_line_load()
  local contact = solve { friction = 0.5 }
  local x, y = -240, 320
  local radial = -2 / math.pi * 1500 / 4 * (0.5 * y - x) / (x * x + y * y) ^ 2
  local xx, yy, xy = contact:stress(x, y)
  assert_relative(xx, radial * x * x, 0.01)
  assert_relative(yy, radial * y * y, 0.01)
  assert_relative(xy, radial * x * y, 0.01)
end

function tests.test_a_long_contact_warns_of_tension_where_the_pressure_is_negative()
  local contact = solve { length = 1.6 }
  local zone = contact.tension_zones[1]
  lu.assertEquals(#contact.tension_zones, 1)
  lu.assertTrue(contact:pressure(zone.from * 0.999) > 0 and contact:pressure(zone.from * 1.001) < 0)
  local pull = contacts.integral(function(s)
    return (contact:pressure(s):abs() - contact:pressure(s)) / 2
  end, 1.6)
  assert_relative(contact.tension, pull * 4 / 1500, 1e-3)
  lu.assertStrContains(contact.warnings[1], "tension from 0.432 to 1.6 mm")
  lu.assertStrContains(tostring(contact), "does not hold")
end

function tests.test_high_friction_warns_of_tension_at_the_edge()
  local contact = solve { friction = 2 }
  lu.assertTrue(contact:pressure(contact.tension_zones[1].to / 2) < 0)
  lu.assertStrMatches(contact.warnings[1], ".*tension within .* of the edge.*")
end

function tests.test_a_length_near_resonance_warns_of_its_error()
  local contact = solve { thickening = 4.03, length = 2.74, rake = 12.4 }
  lu.assertTrue(contact.error > 0.01)
  lu.assertStrContains(contact.warnings[#contact.warnings], "may be off by")
end

return tests
