local cm = require "cutmech"
local contacts = require "contacts"
local lu = require "luaunit"
local support = require "support"

local assert_relative = support.assert_relative
local tests = {}

local function solve(thickening, chip_thicknesses)
  return contacts.solve {
    method = "closed_form",
    thickening = thickening,
    length = chip_thicknesses * thickening * 0.25,
  }
end

local function for_every_shape(check)
  for _, thickening in ipairs { 0.2, 1, 2.5, 50 } do
    for _, length in ipairs { 1e-12, 1e-6, 0.01, 1, 10, 100 } do
      check(solve(thickening, length))
    end
  end
end

function tests.test_matches_the_reference_values()
  for _, row in ipairs(contacts.reference "elastic-contact-closed-form.csv") do
    local contact = solve(row.thickening, row.length_over_thickness / row.thickening)
    local distance, mean = row.position * contact.length, 1500 / (4 * contact.length)
    for _, constant in ipairs { "d", "m", "A1", "A3" } do
      assert_relative(contact[constant], row[constant], 1e-5)
    end
    assert_relative(contact:load_fraction(distance), row.load_fraction, 1e-5)
    assert_relative(contact:pressure(distance), row.pressure_over_mean * mean, 1e-5)
  end
end

function tests.test_it_warns_at_lengths_where_the_full_solution_needs_tension()
  lu.assertEquals(solve(2, 2).warnings, {})
  lu.assertStrContains(solve(2, 3).warnings[1], "beyond a length of 1 mm")
end

function tests.test_load_fraction_and_centre_are_integrals_of_the_pressure()
  for_every_shape(function(contact)
    local function load(s)
      return contact:pressure(s) * 4 / 1500
    end
    local function moment(s)
      return load(s) * s
    end
    local third = contact.length / 3
    assert_relative(contacts.integral(load, contact.length), 1, 1e-6)
    assert_relative(contact:load_fraction(third), contacts.integral(load, third), 1e-6)
    assert_relative(contact.centre, contacts.integral(moment, contact.length), 1e-6)
  end)
end

function tests.test_the_map_is_the_integral_of_its_derivative()
  local contact = solve(2, 1)
  for _, span in ipairs { 1e-8, 0.005, 0.05, 1, 300 } do
    local xi = contact.d - span
    local expected = contacts.integral(function(past)
      return ((1 - contact.d + past) * past):sqrt() / (contact.d - past) ^ 2 * 0.5 / math.pi
    end, contact.d - xi)
    assert_relative(contact:map(xi), expected, 1e-9)
  end
end

function tests.test_the_inverse_undoes_the_map()
  for_every_shape(function(contact)
    lu.assertEquals(contact:inverse_map(0), contact.d)
    lu.assertEquals(contact:map(contact.d), 0)
    assert_relative(contact:inverse_map(contact.length), contact.m, 1e-12)
    assert_relative(contact:map(contact:inverse_map(contact.length / 7)), contact.length / 7, 1e-5)
  end)
end

function tests.test_pressure_has_the_stated_powers_at_both_ends()
  local contact = solve(2, 10)
  assert_relative(contact:pressure(1e-18) / contact:pressure(1e-15), 100, 1e-4)
  assert_relative(contact:pressure(1e-300) / contact:pressure(1e-297), 100, 1e-9)
  assert_relative(contact:pressure(5 - 4e-7) / contact:pressure(5 - 1e-7), 2, 1e-5)
  assert_relative(contact.edge_exponent, -2 / 3, 1e-15)
end

function tests.test_refuses_what_it_does_not_cover()
  for _, name in ipairs { "rake", "friction" } do
    local inputs = { method = "closed_form", [name] = 1 }
    support.assert_raises(
      { "only at zero rake without friction", "numerical" },
      contacts.solve,
      inputs
    )
  end
  local contact = solve(2, 1)
  support.assert_raises('method = "numerical"', contact.stress, contact, 0, 1)
  support.assert_raises("xi <= d", contact.map, contact, 0)
  support.assert_raises("100 chip thicknesses", solve, 2, 101)
  lu.assertNil(contact.tilt)
  lu.assertNil(contact.error)
end

-- (κ - 1)/(κ + 1) is (1 - poisson)/2 in plane stress.
function tests.test_friction_exponent()
  lu.assertEquals(cm.contact.friction_exponent(0, 0.3), 0)
  assert_relative(cm.contact.friction_exponent(2, 0), 1 / 4, 1e-14)
  assert_relative(cm.contact.friction_exponent(0.6, 0.3), math.atan(0.21) / math.pi, 1e-14)
end

return tests
