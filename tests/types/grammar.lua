-- Parses LuaLS's notation for types into one of:
--   { name = "number" }  { literal = "csv" }  { union = types }
--   { key = type, value = type }  { fields = { name = type }, maps = { { key, value } } }
--   { name = "function", uses = types }
local grammar = {}

local NIL = { name = "nil" }

local Reader = {}
Reader.__index = Reader

function Reader:take(pattern)
  local first, last = self.text:find("^" .. pattern, self.at)
  if first then
    self.at = last + 1
    return self.text:sub(first, last):match("^%s*(.*)")
  end
end

function Reader:expect(pattern)
  return self:take("%s*" .. pattern)
    or error(("cannot read the type at '%s'"):format(self.text:sub(self.at)), 0)
end

function Reader:signature()
  local uses = {}
  while not self:take("%s*%)") do
    self:expect("[%w_.]+%??")
    uses[#uses + 1] = self:take(":") and self:union() or nil
    self:take(",")
  end
  if self:take(":") then
    repeat
      uses[#uses + 1] = self:union()
    until self.text:find("^, *[%w_]+%??:", self.at) or not self:take(",")
  end
  return { name = "function", uses = uses }
end

function Reader:shape()
  local shape = { fields = {}, maps = {} }
  while not self:take("%s*}") do
    grammar.add_field(shape, self, ":")
    self:take(",")
  end
  return shape
end

function Reader:primary()
  self:take("%s*")
  if self:take("fun%(") then
    return self:signature()
  elseif self:take("{") then
    return self:shape()
  elseif self:take("%(") then
    return self:union(), self:expect("%)")
  elseif self:take("table<") then
    local key = self:union()
    self:expect(",")
    return { key = key, value = self:union() }, self:expect(">")
  end
  local word = self:take('"[^"]*"') or self:expect("%-?[%w_.]+")
  local literal = word:match('^"(.*)"$') or math.tointeger(tonumber(word))
  return literal and { literal = literal } or { name = word }
end

function Reader:union()
  local choices = {}
  repeat
    local choice = self:primary()
    while self:take("%[%]") do
      choice = { key = { name = "integer" }, value = choice }
    end
    choices[#choices + 1] = choice
    choices[#choices + 1] = self:take("%?") and NIL or nil
  until not self:take("%s*|")
  return choices[2] and { union = choices } or choices[1]
end

function grammar.reader(text)
  return setmetatable({ text = text, at = 1 }, Reader)
end

function grammar.optional(type)
  return { union = { type, NIL } }
end

-- Reads `name? SEPARATOR type` or `[key] SEPARATOR type` into a shape or a class.
function grammar.add_field(shape, reader, separator)
  local key = reader:take("%s*%[") and reader:union()
  local name = key and reader:expect("%]") and key.literal or not key and reader:expect("[%w_]+")
  local is_optional = reader:take("%?")
  reader:expect(separator)
  local type = reader:union()
  if name then
    shape.fields[name] = is_optional and grammar.optional(type) or type
  else
    table.insert(shape.maps, { key = key, value = type })
  end
end

-- Calls `visit` with each name that a type mentions.
function grammar.each_name(type, visit)
  if type.name then
    visit(type.name)
  end
  for _, group in ipairs { "union", "uses", "fields", "maps" } do
    for _, part in pairs(type[group] or {}) do
      grammar.each_name(part, visit)
    end
  end
  if type.key then
    grammar.each_name(type.key, visit)
    grammar.each_name(type.value, visit)
  end
end

return grammar
