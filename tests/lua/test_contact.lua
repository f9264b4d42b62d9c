-- cm.contact.elastic as a user meets it: arguments, cuts, errors, printing and saving.
local cm = require "cutmech"
local contacts = require "contacts"
local lu = require "luaunit"
local support = require "support"

local solve, assert_raises = contacts.solve, support.assert_raises
local tests = {}

local numerical = solve { rake = 10, friction = 0.5, modulus = "210 GPa" }
local closed = solve { method = "closed_form" }

local function merchant_cut(rake)
  local mode = { speed = 100, thickness = 0.2, width = 3, friction_angle = 30 }
  return cm.cut({ rake = rake }, { cohesion = 400 }, mode, "ernst_merchant")
end

function tests.test_the_ends_of_the_contact_are_exact()
  lu.assertEquals(numerical.method, "numerical")
  for _, contact in ipairs { numerical, closed } do
    lu.assertEquals(contact:pressure({ 0, 0.5, 7 }):totable(), { math.huge, 0, 0 })
    lu.assertEquals(contact:load_fraction({ 0, 0.5, 7 }):totable(), { 0, 1, 1 })
  end
  lu.assertEquals(closed:shear_traction(0), 0)
end

function tests.test_takes_units_arrays_and_missing_values()
  local metric = solve { method = "closed_form", length = "500 um", normal_force = "1.5 kN" }
  support.assert_relative(metric:pressure("0.01 in"), closed:pressure(0.254), 1e-12)
  local pressures = numerical:pressure(cm.array { 0.1, 0 / 0 })
  lu.assertEquals(pressures[1], numerical:pressure(0.1))
  lu.assertIsNaN(pressures[2])
  assert_raises({ "distance[2]", "at least 0" }, numerical.pressure, numerical, { 0.1, -1 })
  assert_raises("with a colon", numerical.pressure, 0.1)
end

function tests.test_a_point_without_stress_is_an_error_alone_and_nan_in_an_array()
  local points = {
    outside = { 1, 0 },
    ["cutting edge"] = { numerical.edge_x, numerical.edge_y },
    ["root of the chip"] = { 0, 0 },
    ["from the edge"] = { 0, 1e9 },
  }
  for reason, point in pairs(points) do
    assert_raises(reason, numerical.stress, numerical, point[1], point[2])
    local xx = numerical:stress({ point[1], 0.2 }, { point[2], 0.3 })
    lu.assertIsNaN(xx[1])
    lu.assertEquals(xx[2], (numerical:stress(0.2, 0.3)))
  end
  assert_raises("x has 2 values and y has 1", numerical.stress, numerical, { 1, 2 }, { 1 })
  assert_raises('method = "closed_form"', numerical.map, numerical, -1)
end

function tests.test_takes_a_cut()
  local cut = merchant_cut(10)
  local contact = cm.contact.elastic(cut)
  local by_hand = cm.contact.elastic {
    thickness = 0.2,
    width = 3,
    rake = 10,
    friction = math.tan(math.rad(30)),
    thickening = cut.thickening,
    length = cut.contact_length,
    normal_force = cut.normal_force,
  }
  support.assert_relative(contact:pressure(0.1), by_hand:pressure(0.1), 1e-6)
  lu.assertEquals(contact.warnings, by_hand.warnings)
end

function tests.test_the_closed_form_says_what_it_ignores_of_a_cut()
  local cut = merchant_cut(10)
  local contact = cm.contact.elastic(cut, { method = "closed_form", length = 0.3 })
  lu.assertEquals({ contact.rake, contact.friction, contact.length }, { 0, 0, 0.3 })
  lu.assertStrContains(contact.warnings[1], "rake of 10° and friction of 0.577")
  local asked = { method = "closed_form", length = 0.3, rake = 0, friction = 0 }
  lu.assertEquals(cm.contact.elastic(cut, asked).warnings, {})
end

function tests.test_a_cut_that_lacks_an_input_names_it()
  local cut = merchant_cut(10)
  cut.contact_length = nil
  assert_raises({ "no contact_length", "{ length = ... }" }, cm.contact.elastic, cut)
  assert_raises({ "rake", "at most 30" }, cm.contact.elastic, merchant_cut(35))
end

function tests.test_impossible_geometry_and_bad_input_get_clear_errors()
  local cases = {
    { { thickness = 0 }, "thickness must be above 0" },
    { { length = -1 }, "length must be above 0" },
    { { length = 5.1 }, "from 5e-05 to 5 mm, got 5.1 mm" },
    { { length = 1e-5 }, "chip thicknesses" },
    { { length = 0 / 0 }, "length must be" },
    { { rake = 31 }, "at least -20 and at most 30 deg" },
    { { rake = -21 }, "at least -20 and at most 30 deg" },
    { { rake = 30, thickening = 0.5 }, "thickening must be above sin(rake) = 0.5" },
    { { thickening = 0 }, "thickening must be" },
    { { friction = 35 }, "it is the coefficient" },
    { { poisson = 0.6 }, "poisson must be" },
    { { normal_force = -5 }, "normal_force must be above 0" },
    { { normal_force = 1e300, width = 1e-300 }, "too large or too small" },
    { { width = "3 N" }, "wrong dimension" },
    { { refinement = 9 }, "refinement must be" },
    { { method = "closed" }, "unknown method" },
    { { lenght = 1 }, "did you mean 'length'" },
  }
  for _, case in ipairs(cases) do
    assert_raises({ "contact.elastic", case[2] }, solve, case[1])
  end
  assert_raises("needs thickening", cm.contact.elastic, { thickness = 1 })
  assert_raises("a table of inputs or a cut", cm.contact.elastic, 1)
  assert_raises("one table", cm.contact.elastic, {}, {})
end

function tests.test_a_modulus_in_the_wrong_unit_is_noticed()
  lu.assertStrContains(solve({ modulus = 210 }).warnings[1], "is the modulus really 210 MPa")
  lu.assertEquals(numerical.warnings, {})
end

function tests.test_every_report_says_that_the_edge_value_is_infinite()
  for _, contact in ipairs { numerical, closed } do
    for _, shown in ipairs { tostring(contact), contact:render "svg", contact:render "html" } do
      lu.assertStrContains(shown, "infinite")
    end
    lu.assertStrContains(contact:render "csv", "distance [mm],pressure [MPa]")
  end
end

function tests.test_the_profile_is_a_frame_of_the_methods_values()
  local profile = numerical:profile { 0.1, "0.2 mm" }
  lu.assertEquals(profile.shear_traction[2], numerical:shear_traction(0.2))
  lu.assertEquals(profile.load_fraction[1], numerical:load_fraction(0.1))
  lu.assertEquals(numerical:profile().load_fraction[200], 1)
end

function tests.test_a_saved_contact_loads_with_its_methods_and_warnings()
  local base = os.tmpname()
  local path = base .. ".json"
  local from_cut = cm.contact.elastic(merchant_cut(10), { method = "closed_form" })
  for _, contact in ipairs { numerical, from_cut } do
    contact:save(path)
    local loaded = cm.load(path)
    lu.assertEquals(loaded:totable(), contact:totable())
    lu.assertEquals(loaded:pressure(0.1), contact:pressure(0.1))
  end
  local damaged = numerical:render("json"):gsub('"rake": 10', '"rake": 80')
  local file = assert(io.open(path, "w"))
  file:write(damaged)
  file:close()
  assert_raises({ "cutmech.load", "rake must be" }, cm.load, path)
  os.remove(path)
  os.remove(base)
end

return tests
