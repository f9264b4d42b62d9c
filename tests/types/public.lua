-- Ties each public function to its annotations: its own if it is Lua, a stub's if it is C.
local annotations = require "types.annotations"
local survey = require "safety.survey"

local public = { stubs = {} }

-- A stub's public name: `function cm.shear.merchant` is shear.merchant, and `function Array:mean`
-- under the class cutmech.Array is array:mean.
local function name_of(stub)
  local method = stub.name:match("[%w_]+$")
  local owner = stub.class and stub.class.class:gsub("^cutmech%.?", ""):lower()
  if not owner then
    return (stub.name:gsub("^cm%.", ""):gsub("^cutmech%.", ""))
  end
  return owner == "" and method or owner .. stub.name:match("([.:])[%w_]+$") .. method
end

for _, entry in ipairs(annotations.functions) do
  if entry.is_stub then
    public.stubs[name_of(entry)] = entry
  end
end

-- The annotations of an entry of survey.functions, or nil.
function public.signature(entry)
  return public.stubs[entry.name] or annotations.of(entry.call)
end

-- The type declared for an argument of a seed, or nil.
function public.argument_type(entry, position)
  local signature = public.signature(entry)
  local has_implicit_self = signature and signature.name:find(":")
  local name = signature and signature.parameters[position - (has_implicit_self and 1 or 0)]
  for _, declared in ipairs(name and signature.declared or {}) do
    if declared.name == name then
      return declared.type
    end
  end
end

-- The classes that the public functions take and give, however deep, by name.
function public.classes()
  local grammar, found = require "types.grammar", {}
  local function visit(name)
    local named = annotations.named[name]
    if named and not found[name] then
      found[name] = named
      grammar.each_name(named.class and annotations.members(named) or named, visit)
    end
  end
  for _, entry in ipairs(survey.functions) do
    local signature = public.signature(entry) or { declared = {}, returns = {} }
    for _, declared in ipairs(signature.declared) do
      grammar.each_name(declared.type, visit)
    end
    grammar.each_name({ union = signature.returns }, visit)
  end
  for name, named in pairs(found) do
    found[name] = named.class and named or nil
  end
  return found
end

return public
