local cm = require "cutmech"
local lu = require "luaunit"
local support = require "support"

local relative, raises = support.assert_relative, support.assert_raises
local LIMIT = { wear_limit = 0.3 }
local tests = {}

-- Wear reaches 0.3 mm after 16 min at 50 m/min and after 1 min at 100: v·T^0.25 = 100.
local CURVES = [[
speed,time [min],flank_wear
50,0,0
50,10,0.24
50,20,0.34
100,0.5,0.1
100,1.5,0.5
]]

local function assert_is_the_law(fit)
  relative(fit.constant, 100, 1e-12)
  relative(fit.exponent, 0.25, 1e-12)
end

function tests.test_life_is_where_a_curve_crosses_the_limit()
  local fit = cm.fit.taylor(cm.read { text = CURVES }, { wear_limit = "300 um" })
  assert_is_the_law(fit)
  relative(fit.runs.life[1], 16, 1e-12)
  lu.assertEquals(fit.warnings, {})
  lu.assertStrContains(fit:render "svg", "Wear limit")
end

function tests.test_time_may_be_in_any_unit()
  local curves = cm.read { text = CURVES }
  local speed, wear = { "speed", curves.speed }, { "flank_wear", curves.flank_wear }
  for _, time in ipairs {
    { "time", curves.time * 60, "s" },
    { "time", curves.time:totable() },
    { "cutting_time", curves.time },
    { "cutting_time", curves.time / 60, "h" },
  } do
    assert_is_the_law(cm.fit.taylor(cm.frame { speed, time, wear }, LIMIT))
  end
end

function tests.test_curves_may_be_interleaved()
  assert_is_the_law(cm.fit.taylor(cm.read({ text = CURVES }):sort "time", LIMIT))
end

function tests.test_time_starting_afresh_begins_a_repeat()
  local fit = cm.fit.taylor(cm.read { text = CURVES .. "100,0.2,0.1\n100,2.2,0.5\n" }, LIMIT)
  lu.assertEquals({ #fit.runs, fit.conditions }, { 3, 2 })
  relative(fit.runs.life[3], 1.2, 1e-12)
end

function tests.test_a_column_can_name_the_curves_whatever_their_order()
  local curves = cm.read({ text = CURVES }):with { edge = { "a", "a", "a", "b", "b" } }
  local backwards = curves:take { 5, 4, 3, 2, 1 }
  assert_is_the_law(cm.fit.taylor(backwards, { wear_limit = 0.3, curve = "edge" }))
end

function tests.test_curves_that_give_no_life_are_named()
  local fit = cm.fit.taylor(cm.read { text = CURVES .. "20,30,0.1\n20,60,0.2\n300,1,0.9\n" }, LIMIT)
  assert_is_the_law(fit)
  lu.assertStrMatches(fit.warnings[1], ".*line 7.*never reaches 0.3 mm.*")
  lu.assertStrMatches(fit.warnings[2], ".*line 9.*at the first reading")
end

function tests.test_says_what_the_curves_lack()
  local curves = cm.read { text = CURVES }
  raises("wear_limit", cm.fit.taylor, curves)
  raises("no curve crosses", cm.fit.taylor, curves, { wear_limit = 300 })
  raises("has no time", cm.fit.taylor, curves:select { "speed", "flank_wear" }, LIMIT)
  raises("has no flank_wear", cm.fit.taylor, curves:select { "speed", "time" }, LIMIT)
  raises("unknown column", cm.fit.taylor, curves, { wear_limit = 0.3, curve = "tool" })
end

function tests.test_two_readings_at_one_time_are_pointed_out()
  local fit = cm.fit.taylor((CURVES:gsub("50,20", "50,10,0.1\n%0")), LIMIT)
  lu.assertStrContains(fit.warnings[1], "second reading at one time")
end

return tests
