-- Throws bad arguments at every public function, method and metamethod. Each call must succeed,
-- with a result that can be printed, or raise one of the library's own errors.
--
--   lua5.4 tests/safety/hostile.lua [PATTERN [SEED [ROUNDS]]]
--
-- It saves files under odd names, so scripts/check runs it in a scratch folder. With TRACE set,
-- each call is printed first: that is how to find one that crashes.
package.path = "tests/?.lua;" .. package.path
local oddities = require "safety.oddities"
local survey = require "safety.survey"

local PATTERN, SEED, ROUNDS = arg[1] or "", tonumber(arg[2]) or 1, tonumber(arg[3]) or 150
local MOST_INSTRUCTIONS = 200000000
local MOST_SHOWN = 4
local TRACE = os.getenv("TRACE")

local function pick(list)
  return list[math.random(list.n or #list)]
end

local function shown(value, depth)
  if oddities.names[value] then
    return oddities.names[value]
  elseif survey.kind_of(value) then
    return "<" .. survey.kind_of(value) .. ">"
  elseif type(value) == "string" then
    return ("%q"):format(value:sub(1, 40))
  elseif type(value) ~= "table" or depth == 4 then
    return (tostring(value):gsub(": 0x.*", ""))
  end
  local fields = {}
  for i, key in ipairs(survey.sorted_keys(value)) do
    fields[i] = i <= 12 and shown(key, depth + 1) .. "=" .. shown(value[key], depth + 1) or nil
  end
  return "{" .. table.concat(fields, ", ") .. "}"
end

local function call_text(entry, arguments)
  local words = {}
  for i = 1, arguments.n do
    words[i] = shown(arguments[i], 0)
  end
  return ("%s(%s)"):format(entry.name, table.concat(words, ", "))
end

local function copy(value)
  return table.move(value, 1, value.n, 1, { n = value.n })
end

local spoil

-- A frame with one column dropped, or one cell or one whole column changed.
local function spoil_frame(frame)
  local columns = {}
  for name, column in frame:columns() do
    local values = type(column) == "table" and table.move(column, 1, #column, 1, {})
    columns[#columns + 1] = { name, values or column:totable(), frame:unit(name) }
  end
  local values, number = pick(columns)[2], pick(oddities.numbers)
  local way = math.random(4)
  if way == 1 then
    table.remove(columns, math.random(#columns))
  elseif way == 2 then
    return frame:take { 1, pick { 1, #frame } }
  end
  for i = 1, way == 3 and 1 or way == 4 and #values or 0 do
    values[i] = number
  end
  return require("cutmech").frame(columns)
end

local function spoil_table(original)
  local changed, keys = {}, survey.sorted_keys(original)
  for _, key in ipairs(keys) do
    changed[key] = original[key]
  end
  if #keys == 0 or math.random(5) == 1 then
    changed[pick(oddities.keys)] = pick(oddities.values)
  else
    local key = pick(keys)
    changed[key] = spoil(original[key])
  end
  return changed
end

-- Mostly a near miss, which gets past the first checks; sometimes anything at all.
function spoil(value)
  local kind = survey.kind_of(value)
  if math.random(4) == 1 or oddities.names[value] then
    return pick(oddities.values)
  elseif type(value) == "number" then
    return pick(oddities.numbers)
  elseif type(value) == "table" and not kind then
    return spoil_table(value)
  elseif kind == "frame" and #value > 0 then
    local made, frame = pcall(spoil_frame, value)
    return made and frame or value
  elseif kind == "tool" or kind == "material" or kind == "mode" or kind == "array" then
    return spoil_table(value:totable())
  end
  return pick(oddities.values)
end

local function formula_seeds(formula)
  local positional, named = { n = #formula.arguments }, {}
  for i, argument in ipairs(formula.arguments) do
    positional[i], named[argument.name] = 0.75, { 0.5, 0.75 }
  end
  return { positional, { named, n = 1 } }
end

local function seeds_of(entry)
  if entry.formula then
    return formula_seeds(entry.formula)
  elseif #entry.seeds > 0 then
    return entry.seeds
  end
  local own = entry.kind and survey.kinds[entry.kind][1]
  return { { own, n = 1 }, { own, "svg", n = 2 }, { own, "saved.json", n = 2 } }
end

-- Lua itself hands a metamethod its own kind of value, and only an operator may get it second.
local function first_free_argument(entry)
  return (entry.callable or entry.name:find(":__")) and 2 or 1
end

-- Every odd value in every place, and then seeded near misses.
local function each_call(entry, try)
  local seeds, first = seeds_of(entry), first_free_argument(entry)
  for place = first, seeds[1].n + 1 do
    for i = 1, oddities.values.n do
      local arguments = copy(seeds[1])
      arguments[place], arguments.n = oddities.values[i], math.max(arguments.n, place)
      try(arguments)
      if oddities.operators[entry.name:match(":(.*)")] and place == 2 then
        try { arguments[2], arguments[1], n = 2 }
      end
    end
  end
  for _ = 1, ROUNDS do
    local arguments = copy(pick(seeds))
    for _ = 1, math.random(4) // 4 + 1 do
      local place = math.random(first, math.max(first, arguments.n))
      arguments[place], arguments.n = spoil(arguments[place]), math.max(arguments.n, place)
    end
    try(arguments)
  end
end

-- Lua's own errors give a file and a line. One from the workload's callbacks is the caller's.
local function is_ours(message)
  if type(message) ~= "string" then
    return false
  end
  local file = message:match("([%w_]+%.lua):%d+:")
  return file == "workload.lua"
    or not file and (message:find("^cutmech%.[%w_.:]+: ") or message == "not enough memory")
end

local function give_up()
  error("still running after " .. MOST_INSTRUCTIONS .. " instructions", 2)
end

local drawn = 0

-- A result that was accepted must also survive being shown. Pages are slow, so some are spared.
local function call_and_show(entry, arguments)
  local result = entry.call(table.unpack(arguments, 1, arguments.n))
  local kind = survey.kind_of(result)
  if kind then
    tostring(result)
    drawn = drawn + 1
    if survey.methods[kind].render and drawn % 5 == 0 then
      result:render("html")
    end
  end
end

local function problems_of(entry)
  local problems, seen, calls = {}, {}, 0
  each_call(entry, function(arguments)
    if TRACE then
      io.stderr:write(call_text(entry, arguments), "\n")
    end
    arguments = oddities.fresh(arguments)
    debug.sethook(give_up, "", MOST_INSTRUCTIONS)
    local succeeded, message = pcall(call_and_show, entry, arguments)
    debug.sethook()
    calls = calls + 1
    if not succeeded and not is_ours(message) then
      local place = tostring(message):match("^.-:%d+:") or tostring(message)
      if not seen[place] and #problems < MOST_SHOWN then
        problems[#problems + 1] = ("%s\n    %s"):format(call_text(entry, arguments), message)
      end
      seen[place] = true
    end
  end)
  return problems, calls
end

local passed, failed, total = 0, 0, 0
for _, entry in ipairs(survey.functions) do
  if entry.name:find(PATTERN) then
    math.randomseed(SEED)
    drawn = 0
    local problems, calls = problems_of(entry)
    for _, problem in ipairs(problems) do
      print("FAILED " .. problem)
    end
    passed, failed = passed + (#problems == 0 and 1 or 0), failed + math.min(#problems, 1)
    total = total + calls
  end
end
print(("%d calls\n%d passed, %d failed"):format(total, passed, failed))
os.exit(passed > 0 and failed == 0, true)
