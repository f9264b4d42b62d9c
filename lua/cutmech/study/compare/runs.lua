-- The runs of a comparison: each one's shear angle and friction angle, from what was measured.
local check = require "cutmech.check"
local core = require "cutmech.core"
local frame_of = require "cutmech.frame"
local measurements = require "cutmech.measurements"
local text = require "cutmech.text"

local formulas, either = core.formulas, measurements.either
local WHERE = "study.compare"
local MOST_DISAGREEMENT = 1 -- deg, between a stated shear angle and the chip's
local LEAST_SPREAD = 1e-6 -- deg
local RATIOS = "thickening is chip over uncut thickness, and chip_ratio its reciprocal"
local DERIVED = {
  "rake",
  "thickness",
  "width",
  "cutting_force",
  "thrust_force",
  "sharp_cutting_force",
  "sharp_thrust_force",
  "friction_angle",
  "shear_angle",
}

local runs = {}

---The runs that have everything a comparison needs. Their frame has the columns `row` (in the
---source), rake, shear_angle, friction_angle, thickness, width and the two forces, and once the
---edge force is removed, sharp_cutting_force and sharp_thrust_force.
---@alias cutmech.MeasuredRuns cutmech.Frame

---Leaves out, with a warning, the runs that fail a test.
---@param tests cutmech.Measurements
---@param measured cutmech.MeasuredRuns
---@param reason string
---@param is_usable fun(i: integer): boolean
---@return cutmech.MeasuredRuns
function runs.keep(tests, measured, reason, is_usable)
  local kept, dropped, rows = {}, {}, measured:column("row")
  for i = 1, #measured do
    if is_usable(i) then
      kept[#kept + 1] = i
    else
      dropped[#dropped + 1] = rows[i]
    end
  end
  if #dropped == 0 then
    return measured
  end
  tests:warn("left out %s: %s", tests:place(dropped), reason)
  return measured:take(kept)
end

---Raises an error about the first row that has a fault, if any has.
---@param tests cutmech.Measurements
---@param has_fault fun(row: integer): boolean
---@param describe fun(row: integer): string
local function refuse(tests, has_fault, describe)
  local row = measurements.positions(#tests.frame, has_fault)[1]
  if row then
    check.fail(WHERE, "%s: %s", tests:place({ row }), describe(row))
  end
end

---@param tests cutmech.Measurements
---@param rake cutmech.Array
---@param thickness cutmech.Array
---@return cutmech.Array
local function shear_angle_of(tests, rake, thickness)
  local stated, thickening = tests:given("shear_angle"), tests:thickening(thickness)
  local from_chip = formulas.shear.from_thickening(rake, thickening)
  local angle = either(stated, from_chip)

  refuse(tests, function(row)
    return angle[row] <= 0
  end, function(row)
    local shown = text.quantity(angle[row], "deg")
    return ("a measured shear_angle must be above 0° and below 90°, got %s"):format(shown)
  end)
  refuse(tests, function(row)
    return angle[row] ~= angle[row] and thickening[row] > 0 and rake[row] == rake[row]
  end, function(row)
    local problem = "no shear angle gives a thickening of %s at a rake of %s; %s"
    return problem:format(text.number(thickening[row]), text.quantity(rake[row], "deg"), RATIOS)
  end)

  local at_odds = measurements.positions(#angle, function(row)
    return math.abs(stated[row] - from_chip[row]) > MOST_DISAGREEMENT
  end)
  if #at_odds > 0 then
    local problem =
      "on %s the chip gives a shear angle over %d° from the stated one, which is used"
    tests:warn(problem, tests:place(at_odds), MOST_DISAGREEMENT)
  elseif angle:count() > stated:count() and thickening:max() < 1 then
    tests:warn("every chip is thinner than the layer cut, which is rare; %s", RATIOS)
  end
  return angle
end

---@param tests cutmech.Measurements
---@param rake cutmech.Array
---@param cutting cutmech.Array
---@param thrust cutmech.Array
---@return cutmech.Array
local function friction_angle_of(tests, rake, cutting, thrust)
  local angle = formulas.force.friction_angle(cutting, thrust, rake)
  refuse(tests, function(row)
    return angle[row] < 0 or angle[row] >= 90
  end, function(row)
    local problem = "the forces give a friction angle of %s, and it must be from 0° to below 90°; "
      .. "check the rake, the forces' units and the sign of the thrust force, which is positive "
      .. "when it pushes the tool out of the cut"
    return problem:format(text.quantity(angle[row], "deg"))
  end)
  local from_coefficient = formulas.friction.angle(tests:given("friction"))
  return either(angle, either(tests:given("friction_angle"), from_coefficient))
end

---@param tests cutmech.Measurements
---@param columns table<string, cutmech.Array>
local function check_enough(tests, columns)
  local rename = 'say which column holds it, as columns = { %s = "its heading" }'
  if columns.rake:count() == 0 then
    tests:fail_for_want("rake", "give it as the option rake, or " .. rename:format("rake"))
  elseif columns.friction_angle:count() == 0 then
    local name = columns.cutting_force:count() == 0 and "cutting_force" or "thrust_force"
    tests:fail_for_want(name, rename:format(name))
  elseif columns.shear_angle:count() > 0 then
    return
  elseif tests:given("chip_thickness"):count() > 0 then
    local advice = "give it as the option thickness, or " .. rename:format("thickness")
    tests:fail_for_want("thickness or feed to set the chip thickness against", advice)
  end
  local lacking = "shear_angle, thickening, chip_ratio or chip_thickness"
  tests:fail_for_want(lacking, rename:format("shear_angle"))
end

---@param tests cutmech.Measurements
---@return cutmech.MeasuredRuns
function runs.measure(tests)
  local rake, cutting = tests:given("rake"), tests:given("cutting_force")
  local thrust = tests:thrust_force()
  local thickness, width = tests:section()
  local columns = {
    row = core.linspace(1, #rake, #rake),
    rake = rake,
    thickness = thickness,
    width = width,
    cutting_force = cutting,
    thrust_force = thrust,
    shear_angle = shear_angle_of(tests, rake, thickness),
    friction_angle = friction_angle_of(tests, rake, cutting, thrust),
  }
  check_enough(tests, columns)

  local measured = frame_of(columns)
  for _, need in ipairs {
    { "rake", "the rake is missing" },
    { "friction_angle", "a force is missing" },
    { "shear_angle", "the shear angle or the chip's measurement is missing" },
  } do
    local values = measured:column(need[1])
    measured = runs.keep(tests, measured, need[2], function(i)
      return values[i] == values[i]
    end)
  end
  return measured
end

---The straight line through shear angles against friction angle less rake, the variable in which
---all four theories are linear.
---@param measured cutmech.MeasuredRuns
---@param shear_angles cutmech.Array
---@return cutmech.MeasuredLine?
function runs.line(measured, shear_angles)
  local direction = measured:column("friction_angle") - measured:column("rake")
  local has_spread = direction:max() - direction:min() > LEAST_SPREAD
  return has_spread and core.compare.fit_line(direction, shear_angles) or nil
end

---The runs as a user sees them: the source's own columns, completed by what was derived.
---@param tests cutmech.Measurements
---@param measured cutmech.MeasuredRuns
---@param more { [1]: string, [2]: cutmech.Array, [3]: string? }[]? further columns
---@return cutmech.Frame
function runs.shown(tests, measured, more)
  local source, columns, position_of = tests.frame:take(measured:column("row")), {}, {}
  local function put(column)
    position_of[column[1]] = position_of[column[1]] or #columns + 1
    columns[position_of[column[1]]] = column
  end
  for _, name in ipairs(source:names()) do
    put { name, source:column(name), source:unit(name) }
  end
  for _, name in ipairs(DERIVED) do
    local values = measured:column(name)
    if values and values:count() > 0 then
      put { name, values }
    end
  end
  for _, column in ipairs(more or {}) do
    put(column)
  end
  return frame_of(columns)
end

return runs
