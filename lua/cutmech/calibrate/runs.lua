-- The runs that a calibration learns from: a frame of their inputs and of what they measured.
local check = require "cutmech.check"
local core = require "cutmech.core"
local frame_of = require "cutmech.frame"
local measurements = require "cutmech.measurements"
local text = require "cutmech.text"

local runs = {}

runs.RESPONSES = { "cutting_force", "thrust_force", "chip_thickness" }
runs.INPUTS = {
  "speed",
  "feed",
  "depth",
  "thickness",
  "width",
  "rake",
  "plan_angle",
  "nose_radius",
  "flank_wear",
  "temperature",
}

local OPTIONAL = { "speed", "rake", "plan_angle", "nose_radius", "flank_wear", "temperature" }
local RENAME = 'say which column holds it, as columns = { %s = "its heading" }'

---The inputs that one sets for a test. In turning, thickness and width follow from the others.
---@param frame cutmech.Frame runs that runs.prepare made
---@return string[]
function runs.settings(frame)
  local names = {}
  for _, name in ipairs(runs.INPUTS) do
    local derived = frame:column("feed") and (name == "thickness" or name == "width")
    names[#names + 1] = frame:column(name) and not derived and name or nil
  end
  return names
end

---@param calibration cutmech.Calibration
---@return string[] # the responses that it predicts
function runs.predicted(calibration)
  local names = {}
  for _, name in ipairs(runs.RESPONSES) do
    names[#names + 1] = calibration.law[name] and name
  end
  return names
end

---@param tests cutmech.Measurements
---@return boolean # the section is given by feed and depth, at a plan angle that is known or square
local function is_turning(tests)
  local turned = (tests:given("feed") * tests:given("depth")):count()
  local stated = tests:given("thickness"):count()
  return turned > 0 and turned >= stated and (stated == 0 or tests:given("plan_angle"):count() > 0)
end

---@param tests cutmech.Measurements
---@return table<string, cutmech.Array> # without the inputs that no run has
local function inputs_of(tests)
  local columns = { speed = tests:speed() }
  columns.thickness, columns.width = tests:section()
  if columns.thickness:count() == 0 then
    local advice = "it needs thickness and width, or feed and depth: give one as an option, or "
    tests:fail_for_want("thickness", advice .. RENAME:format("thickness"))
  elseif columns.width:count() == 0 then
    local advice = "give the option width (1 for forces per mm) or depth, or "
    tests:fail_for_want("width or depth", advice .. RENAME:format("width"))
  end
  if is_turning(tests) then
    columns.feed, columns.depth = tests:given("feed"), tests:given("depth")
    columns.plan_angle = tests:plan_angle()
  end

  for _, name in ipairs(OPTIONAL) do
    local values = columns[name] or tests:given(name)
    local known = values:count()
    columns[name] = 2 * known >= #values and values or nil
    if known > 0 and not columns[name] then
      tests:warn("%s is ignored: only %d of the %d runs have one", name, known, #values)
    end
  end
  if not columns.speed and tests:given("rpm"):count() > 0 then
    tests:fail_for_want("diameter to turn rpm into speed", "give it as the option diameter")
  end
  return columns
end

---@param tests cutmech.Measurements
---@param thickness cutmech.Array
---@return table<string, cutmech.Array>
local function responses_of(tests, thickness)
  local from_angle = core.formulas.chip.thickening(tests:given("rake"), tests:given("shear_angle"))
  local thickening = measurements.either(tests:thickening(thickness), from_angle)
  local columns = {
    cutting_force = tests:given("cutting_force"),
    thrust_force = tests:thrust_force(),
    chip_thickness = measurements.either(tests:given("chip_thickness"), thickening * thickness),
  }
  if columns.cutting_force:count() == 0 then
    tests:fail_for_want("cutting_force", RENAME:format("cutting_force"))
  end
  local halves = tests:given("radial_force"):count() + tests:given("axial_force"):count()
  if columns.thrust_force:count() == 0 and halves > 0 then
    tests:warn("thrust_force is not predicted: it needs both radial_force and axial_force")
  end
  return columns
end

---@param tests cutmech.Measurements
---@param inputs table<string, cutmech.Array>
---@return integer[] # the rows that have every input
local function complete_rows(tests, inputs)
  local count, incomplete = #tests.frame, {}
  for _, name in ipairs(runs.INPUTS) do
    local values = inputs[name]
    if values and values:count() < count then
      local lacking = measurements.positions(count, function(row)
        return values[row] ~= values[row] and not incomplete[row]
      end)
      for _, row in ipairs(lacking) do
        incomplete[row] = true
      end
      if #lacking > 0 then
        tests:warn("left out %s: the %s is missing", tests:place(lacking), name)
      end
    end
  end
  return measurements.positions(count, function(row)
    return not incomplete[row]
  end)
end

---@param tests cutmech.Measurements
---@return cutmech.Frame # `row` counts the rows of the source
function runs.prepare(tests)
  if #tests.frame > core.most_calibration_runs then
    local problem = "the limit is %s runs, got %s; average the repeats or take a sample"
    local limit = text.exact(core.most_calibration_runs)
    check.fail(tests.where, problem, limit, text.exact(#tests.frame))
  end
  local inputs = inputs_of(tests)
  local responses = responses_of(tests, inputs.thickness)
  local rows = complete_rows(tests, inputs)
  if #rows == 0 then
    check.fail(tests.where, "no run has every input: %s", table.concat(tests.warnings, "; "))
  end

  local columns = { { "row", core.array(rows) } }
  for _, name in ipairs(runs.INPUTS) do
    columns[#columns + 1] = inputs[name] and { name, inputs[name]:take(rows) }
  end
  for _, name in ipairs(runs.RESPONSES) do
    local values = responses[name]:take(rows)
    columns[#columns + 1] = values:count() > 0 and { name, values } or nil
  end
  return frame_of(columns)
end

return runs
