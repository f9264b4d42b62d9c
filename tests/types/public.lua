-- Ties each public function to its annotations: its own if it is Lua, a stub's if it is C.
local annotations = require "types.annotations"
local survey = require "safety.survey"

local public = { stubs = {} }

-- Stubs go by public name: `function cm.shear.merchant` is shear.merchant, and a method that the
-- class cutmech.Array has or inherits is array:mean.
for _, entry in ipairs(annotations.functions) do
  if entry.is_stub and not entry.name:find(":") then
    public.stubs[entry.name:gsub("^cm%.", "")] = entry
  end
end
for name, class in pairs(annotations.named) do
  for method, entry in pairs(annotations.members(class).methods) do
    if entry.is_stub and entry.name:find(":") then
      public.stubs[name:gsub("^cutmech%.", ""):lower() .. ":" .. method] = entry
    end
  end
end

-- The annotations of an entry of survey.functions, or nil.
function public.signature(entry)
  return public.stubs[entry.name] or annotations.of(entry.call)
end

-- Whether a method is declared as `---@field name fun(...)` of its kind's class.
function public.is_a_field(entry)
  local class = entry.kind and annotations.named["cutmech." .. entry.kind:gsub("^.", string.upper)]
  local field = class and annotations.members(class).fields[entry.name:match(":(.*)")]
  return field and field.name == "function"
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

-- The class that an argument is declared to be, or may be, or nil.
function public.argument_class(entry, position)
  local declared = public.argument_type(entry, position)
  while declared and declared.union do
    declared = declared.union[1]
  end
  local class = declared and annotations.named[declared.name]
  return class and class.class and class or nil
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
