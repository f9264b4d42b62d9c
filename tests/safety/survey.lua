-- The public interface as found by walking the module and what the workload gets from it.
--
--   survey.specimens    name → value, for each named result of the workload
--   survey.kinds        kind → its values; a kind is a metatable's name, as "array" or "fit"
--   survey.methods      kind → its table of methods
--   survey.functions    sorted { name, call, formula?, kind?, seeds }, where a name is as
--                       "shear.merchant", "array:mean" or "array:__add", and a seed is the
--                       arguments of one valid call
--   survey.values       name → value, for whatever else the module holds
local cm = require "cutmech"
local core = require "cutmech.core"

local WORKLOAD = "tests/safety/workload.lua"

local survey = { specimens = {}, kinds = {}, methods = {}, functions = {}, values = {} }

function survey.sorted_keys(map)
  local keys = {}
  for key in next, map do
    keys[#keys + 1] = key
  end
  table.sort(keys, function(a, b)
    return tostring(a) < tostring(b)
  end)
  return keys
end

function survey.kind_of(value)
  local metatable = debug.getmetatable(value)
  local name = metatable and rawget(metatable, "__name")
  return name and name:match("^cutmech%.(.*)")
end

function survey.is_public(key)
  return type(key) ~= "string" or key:sub(1, 1) ~= "_"
end

---The arguments of the function that a call hook has just caught.
local function arguments_of(info)
  local arguments = { n = 0 }
  local function add(index)
    local name, value = debug.getlocal(4, index)
    if name then
      arguments.n = arguments.n + 1
      arguments[arguments.n] = value
    end
    return name
  end
  for i = 1, info.what == "C" and info.ntransfer or info.nparams do
    add(i)
  end
  local extra = -1
  while add(extra) do
    extra = extra - 1
  end
  return arguments
end

local seeds = {}

local function record_call(event)
  local caller = debug.getinfo(3, "S")
  if event == "call" and caller and caller.source == "@" .. WORKLOAD then
    local info = debug.getinfo(2, "fSur")
    seeds[info.func] = seeds[info.func] or {}
    table.insert(seeds[info.func], (arguments_of(info)))
  end
end

local function collect(value, seen)
  if type(value) ~= "table" and type(value) ~= "userdata" or seen[value] then
    return
  end
  seen[value] = true
  local kind = survey.kind_of(value)
  if kind then
    survey.kinds[kind] = survey.kinds[kind] or {}
    table.insert(survey.kinds[kind], value)
  end
  for _, key in ipairs(type(value) == "table" and survey.sorted_keys(value) or {}) do
    collect(survey.is_public(key) and value[key], seen)
  end
end

for _, part in ipairs(dofile(WORKLOAD)) do
  debug.sethook(record_call, "c")
  local made = part.run(cm)
  debug.sethook()
  collect(made, {})
  for name, value in pairs(made) do
    survey.specimens[name] = type(name) == "string" and value or nil
  end
end

local formulas = {}
for _, subject in ipairs(core.subjects()) do
  for _, formula in ipairs(subject) do
    formulas[formula.name] = formula
  end
end

local function add(name, call, entry)
  entry.name, entry.call, entry.seeds = name, call, seeds[call] or {}
  table.insert(survey.functions, entry)
end

local function walk(group, prefix)
  for name, value in pairs(group) do
    if type(value) == "function" then
      add(prefix .. name, value, { formula = formulas[prefix .. name] })
    elseif type(value) == "table" and #value == 0 then
      local call = (getmetatable(value) or {}).__call
      if call then
        add(prefix .. name, call, { callable = value })
      end
      walk(value, prefix .. name .. ".")
    else
      survey.values[prefix .. name] = value
    end
  end
end
walk(cm, "")

for kind, values in pairs(survey.kinds) do
  local metatable = debug.getmetatable(values[1])
  local methods = core.methods[kind] or metatable.__index
  survey.methods[kind] = type(methods) == "table" and methods or {}
  for _, holder in ipairs { metatable, survey.methods[kind] } do
    for name, value in pairs(holder) do
      if type(value) == "function" and (holder == metatable or survey.is_public(name)) then
        add(kind .. ":" .. name, value, { kind = kind })
      end
    end
  end
end

table.sort(survey.functions, function(a, b)
  return a.name < b.name
end)

return survey
