-- Throws bad arguments at every public function, method and metamethod. Each call must succeed,
-- with a result that can be printed, or raise one of the library's own errors.
--
--   lua5.4 tests/safety/hostile.lua [PATTERN [SEED [ROUNDS]]]
--
-- It saves files under odd names, so scripts/check runs it in a scratch folder. With TRACE set,
-- each call is printed first: that is how to find one that crashes. SHARE=0/4 takes every
-- fourth function.
package.path = "tests/?.lua;" .. package.path
local each_call = require "safety.calls"
local oddities = require "safety.oddities"
local survey = require "safety.survey"

local PATTERN, SEED, ROUNDS = arg[1] or "", tonumber(arg[2]) or 1, tonumber(arg[3]) or 150
local MOST_INSTRUCTIONS = 200000000
local MOST_SHOWN = 4
local SHARE, SHARES = (os.getenv("SHARE") or "0/1"):match("(%d+)/(%d+)")
local TRACE = os.getenv("TRACE")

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

local calls, accepted, drawn = 0, 0, 0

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
  local problems, seen = {}, {}
  each_call(entry, ROUNDS, function(arguments)
    if TRACE then
      io.stderr:write(call_text(entry, arguments), "\n")
    end
    arguments = oddities.fresh(arguments)
    debug.sethook(give_up, "", MOST_INSTRUCTIONS)
    local succeeded, message = pcall(call_and_show, entry, arguments)
    debug.sethook()
    calls, accepted = calls + 1, accepted + (succeeded and 1 or 0)
    if not succeeded and not is_ours(message) then
      local place = tostring(message):match("^.-:%d+:") or tostring(message)
      if not seen[place] and #problems < MOST_SHOWN then
        problems[#problems + 1] = ("%s\n    %s"):format(call_text(entry, arguments), message)
      end
      seen[place] = true
    end
  end)
  return problems
end

local passed, failed = 0, 0
for i, entry in ipairs(survey.functions) do
  if entry.name:find(PATTERN) and i % tonumber(SHARES) == tonumber(SHARE) then
    math.randomseed(SEED)
    drawn = 0
    local problems = problems_of(entry)
    for _, problem in ipairs(problems) do
      print("FAILED " .. problem)
    end
    passed, failed = passed + (#problems == 0 and 1 or 0), failed + math.min(#problems, 1)
  end
end
print(("%d calls, of which %d were accepted"):format(calls, accepted))
print(("%d passed, %d failed"):format(passed, failed))
os.exit(passed > 0 and failed == 0, true)
