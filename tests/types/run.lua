-- The type check of the Lua source. It holds the annotations in lua/ and the stubs in types/
-- against the code beside them, the loaded module, and the values that pass during the workload.
package.path = "tests/?.lua;" .. package.path
local annotations = require "types.annotations"
local cm = require "cutmech"
local conform = require "types.conform"
local oddities = require "safety.oddities"
local public = require "types.public"
local survey = require "safety.survey"

local BUILT_IN = "any boolean false file function integer lightuserdata nil number string table "
  .. "thread true userdata"

local UNNAMED = { self = true, _ = true, ["..."] = true }

local checks = {}

local function check(name, run)
  checks[#checks + 1] = { name = name, run = run }
end

-- Each check calls judge(place, problem) once for everything that it looks at.
check("annotations can be read, and name types that exist", function(judge)
  for _, problem in ipairs(annotations.unreadable) do
    judge(problem, "unreadable")
  end
  for _, use in ipairs(annotations.mentions) do
    local exists = annotations.named[use.name] or BUILT_IN:find("%f[%a]" .. use.name .. "%f[%A]")
    judge(use.place, not exists and "there is no type " .. use.name)
  end
end)

local function names_without_self(list)
  local names = {}
  for _, item in ipairs(list) do
    local name = item.name or item
    names[#names + 1] = not UNNAMED[name] and name or nil
  end
  return table.concat(names, ", ")
end

check("@param lists the function's parameters", function(judge)
  for _, entry in ipairs(annotations.functions) do
    if #entry.declared > 0 or entry.is_stub then
      local declared, real =
        names_without_self(entry.declared), names_without_self(entry.parameters)
      judge(entry.place, declared ~= real and ("(%s) is annotated as (%s)"):format(real, declared))
    end
  end
end)

check("every public function is annotated", function(judge)
  for _, entry in ipairs(survey.functions) do
    local signature = public.signature(entry)
    local is_annotated = signature
      and #signature.declared + #signature.returns > 0
      and names_without_self(signature.declared) == names_without_self(signature.parameters)
    -- Operators, callable tables and some methods are described on their class.
    if not entry.name:find(":__") and not entry.callable and not public.is_a_field(entry) then
      judge(entry.name, not is_annotated and "has no annotations and no stub")
    end
  end
end)

check("every stub is of a real function, with the formula's own arguments", function(judge)
  local real = {}
  for _, entry in ipairs(survey.functions) do
    real[public.stubs[entry.name] or entry] = entry
  end
  for _, stub in ipairs(annotations.functions) do
    local formula = real[stub] and real[stub].formula
    judge(stub.place, stub.is_stub and not real[stub] and "the module has no " .. stub.name)
    if formula then
      local differs = names_without_self(formula.arguments) ~= names_without_self(stub.parameters)
      judge(stub.place, differs and "other arguments than the formula's")
      judge(stub.place, #stub.returns < #formula.results and "fewer results than the formula's")
    end
  end
end)

check("public functions take and give what they declare, field for field", function(judge)
  for _, entry in ipairs(survey.functions) do
    local signature = public.signature(entry)
    for _, seed in ipairs(signature and entry.seeds or {}) do
      for i = 1, signature.is_overloaded and 0 or seed.n do
        local declared = public.argument_type(entry, i)
        local problem = declared and conform(seed[i], declared, true)
        judge(entry.name, problem and "argument " .. i .. problem)
      end
      local results = { entry.call(table.unpack(oddities.fresh(seed), 1, seed.n)) }
      for i, declared in ipairs(signature.returns) do
        local problem = conform(results[i], declared, true)
        judge(entry.name, problem and "result " .. i .. problem)
      end
    end
  end
end)

-- Whether the function refuses the option by its name. No option takes a coroutine.
local function is_unknown(entry, position, option)
  local arguments = { table.unpack(entry.seeds[1], 1, entry.seeds[1].n) }
  arguments[position] = { [option] = coroutine.running() }
  local _, message = pcall(entry.call, table.unpack(arguments, 1, position))
  return type(message) == "string" and message:find("unknown %a+ '" .. option .. "'")
end

check("every declared option is known to a function that takes it", function(judge)
  local known = {}
  for _, entry in ipairs(survey.functions) do
    for position = 1, entry.seeds[1] and 6 or 0 do
      local class = public.argument_class(entry, position)
      local is_options = class and class.class:find("Options$")
      for option in pairs(is_options and annotations.members(class).fields or {}) do
        local place = class.class .. "." .. option
        known[place] = known[place] or not is_unknown(entry, position, option)
      end
    end
  end
  for place, is_known in pairs(known) do
    judge(place, not is_known and "is refused as unknown")
  end
end)

check("inner functions take and give what they declare", function(judge)
  local entries = {}
  local function watch(event)
    local info = debug.getinfo(2, "fur")
    entries[info.func] = entries[info.func] or annotations.of(info.func) or {}
    local entry, values = entries[info.func], {}
    if event == "return" and entry.returns then
      for i, declared in ipairs(entry.returns) do
        local value = i <= info.ntransfer and { debug.getlocal(2, info.ftransfer + i - 1) } or {}
        local problem = conform(value[2], declared, false)
        judge(entry.place, problem and "result " .. i .. problem)
      end
    elseif entry.declared and not entry.is_overloaded then
      for i = 1, info.nparams do
        local name, value = debug.getlocal(2, i)
        values[name] = value
      end
      for _, declared in ipairs(entry.declared) do
        local problem = declared.name ~= "..."
          and conform(values[declared.name], declared.type, false)
        judge(entry.place, problem and declared.name .. problem)
      end
    end
  end
  debug.sethook(watch, "cr")
  for _, part in ipairs(require "safety.workload") do
    for _, value in pairs(part.run(cm)) do
      local methods = survey.methods[survey.kind_of(value)]
      local _ = methods and tostring(value) and methods.render and value:render("html")
    end
  end
  debug.sethook()
end)

local failed = 0
for _, each in ipairs(checks) do
  local problems, judged = {}, 0
  each.run(function(place, problem)
    judged = judged + 1
    if problem then
      problems[place .. ": " .. problem] = true
    end
  end)
  problems["it found nothing to check"] = judged == 0 or nil
  print(("%s %s (%d)"):format(next(problems) and "FAILED" or "ok    ", each.name, judged))
  for _, problem in ipairs(survey.sorted_keys(problems)) do
    print("         " .. problem)
  end
  failed = failed + (next(problems) and 1 or 0)
end
print(("%d passed, %d failed"):format(#checks - failed, failed))
os.exit(failed == 0, true)
