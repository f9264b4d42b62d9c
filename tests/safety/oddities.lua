-- Values that no function expects.
local cm = require "cutmech"
local survey = require "safety.survey"

local oddities = { values = { n = 1 }, names = {} } -- the first value is nil

local NAN, HUGE = 0 / 0, math.huge

-- stylua: ignore
oddities.numbers = {
  0, -0.0, 1, -1, 2, 0.5, -1e-9, 1e-9, 90, -90, 89.999999, 1e4, 1e-300, 5e-324, 1e300, -1e300,
  1.7e308, NAN, HUGE, -HUGE, 1 << 31, 1 << 32, 1 << 40, 2 ^ 53, 1 << 61, 2 ^ 63, math.maxinteger,
  math.mininteger,
}

-- None of these is a path outside the current folder.
-- stylua: ignore
local strings = {
  "", " ", "x", "12", "1,5", "1e999 mm", "nan", "3 kN", "5 furlongs", "%s%n%", "[", "a\0b",
  "\xff\xfe", "<&\">", "rake", "merchant", "steel 45", "odd.json", "odd.csv", "odd.html", ".",
  "a,b\n1,2\n", ("long"):rep(2500),
}

oddities.keys = { "x", "", "rake", "name", "out", "a\0b", "%d", 0, -1, 1, 1.5, 1 << 40, true, {} }

oddities.operators = {}
for name in ("add sub mul div mod pow idiv concat lt le"):gmatch("%a+") do
  oddities.operators["__" .. name] = true
end

function oddities.pick(list)
  return list[math.random(list.n or #list)]
end

local function add(value, name)
  oddities.values.n = oddities.values.n + 1
  oddities.values[oddities.values.n] = value
  if name then
    oddities.names[value] = "<" .. name .. ">"
  end
end

-- An error that comes from the caller's own code is not the library's to word.
local function raise()
  error("cutmech.test: raised by the caller's code", 0)
end

-- Made, finalised and then brought back by a finaliser, as a careless script can.
local function collected(make)
  local revived
  setmetatable({ make() }, {
    __gc = function(holder)
      revived = holder[1]
    end,
  })
  collectgarbage()
  collectgarbage()
  return assert(revived)
end

for _, list in ipairs { oddities.numbers, strings, { true, false } } do
  for _, value in ipairs(list) do
    add(value)
  end
end

-- stylua: ignore
for _, value in ipairs {
  {}, { {} }, { 1, 2, 3 }, { NAN }, { HUGE, -HUGE }, { 1, "x" }, { "a", "b" }, { 1, nil, 3 },
  { { 1, 2 }, { 3 } }, { true }, { x = 1 }, { [{}] = 1 }, { [1.5] = {} }, { [1 << 40] = 1 },
} do
  add(value)
end

local loop = {}
loop[1], loop.name = loop, loop
add(loop, "a table that holds itself")
add(function() end, "a function that returns nothing")
add(function()
  collectgarbage("step")
  return "x", {}
end, "a function that returns nonsense")
add(raise, "a function that raises")
add(coroutine.create(raise), "a coroutine")
add(io.stderr, "a file")
add(debug.upvalueid(add, 1), "light userdata")
add(setmetatable({}, { __index = raise, __len = raise, __pairs = raise }), "a table that raises")
add(
  setmetatable({}, {
    __len = function()
      return math.maxinteger
    end,
  }),
  "a table that claims to be huge"
)
add(setmetatable({}, { __name = "cutmech.array" }), "a table posing as an array")
add(cm.array(0), "an empty array")
add(cm.array { NAN, HUGE, -HUGE, 0, 1e300 }, "an array of extremes")
add(cm.array(3, NAN), "an array of NaN")
add(cm.frame { rake = {} }, "an empty frame")

local tampered = cm.frame { name = { "a", "b" }, rake = { 1, 2 } }
tampered.name[1], tampered.name[2] = {}, nil
add(tampered, "a frame whose text column was overwritten")

for _, kind in ipairs(survey.sorted_keys(survey.kinds)) do
  add(survey.kinds[kind][1])
end
for _, name in ipairs { "array", "tool", "frame", "material", "mode" } do
  local fields = survey.specimens[name]:totable()
  local value = collected(function()
    return cm[name](fields)
  end)
  add(value, "a collected " .. name)
end

-- Charts keep every mark that they are given, so each call gets a new one.
function oddities.fresh(arguments)
  if survey.kind_of(arguments[1]) == "chart" then
    local grid = cm.frame { a = { 1, 1, 2, 2 }, b = { 1, 2, 1, 2 }, c = { 0, 1.5, 1, 3 } }
    arguments[1] = cm.plot { data = grid, x = "a", y = "b" }
  end
  return arguments
end

return oddities
