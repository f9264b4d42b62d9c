-- The LuaLS annotations of lua/ and types/.
--
--   annotations.named       name → a class { fields, maps, parents, place } or an alias's type
--   annotations.functions   list of { place, name, parameters, declared, returns, is_stub, class }
--   annotations.mentions    list of { place, name }: every use of a type's name
--   annotations.unreadable  list of messages
--   annotations.of(f)       the entry of a loaded Lua function
local grammar = require "types.grammar"

local annotations = { named = {}, functions = {}, mentions = {}, unreadable = {} }
local by_place = {}

local function mention(block, type)
  grammar.each_name(type, function(name)
    if not block.generics[name] then
      table.insert(annotations.mentions, { place = block.place, name = name })
    end
  end)
  return type
end

local tags = {}

function tags.class(block, reader)
  reader:take("%(%a+%)")
  local name = reader:expect("[%w_.]+")
  local class = annotations.named[name]
    or { class = name, fields = {}, maps = {}, parents = {}, methods = {}, place = block.place }
  annotations.named[name], block.class = class, class
  while reader:take("%s*[:,]") do
    table.insert(class.parents, mention(block, reader:union()))
  end
end

function tags.field(block, reader)
  local field = { fields = {}, maps = block.class.maps }
  local _ = reader:take("private ") or reader:take("package ")
  grammar.add_field(field, reader, " ")
  for name, type in pairs(mention(block, field).fields) do
    block.class.fields[name] = type
  end
end

function tags.alias(block, reader)
  local name = reader:expect("[%w_.]+")
  block.alias = { union = { reader:take("%s*$") == nil and mention(block, reader:union()) or nil } }
  annotations.named[name] = block.alias
end

function tags.param(block, reader)
  local name, is_optional = reader:expect("[%w_.]+"), reader:take("%?")
  local type = mention(block, reader:union())
  table.insert(
    block.declared,
    { name = name, type = is_optional and grammar.optional(type) or type }
  )
end

tags["return"] = function(block, reader)
  repeat
    table.insert(block.returns, mention(block, reader:union()))
  until not reader:take(" ?[%w_]*,")
end

function tags.generic(block, reader)
  block.generics[reader:expect("[%w_]+")] = true
  annotations.named[reader.text:match("[%w_]+")] = { name = "any" }
end

function tags.overload(block, reader)
  block.is_overloaded = true
  mention(block, reader:union())
end

function tags.type(block, reader)
  mention(block, reader:union())
end

local function read_comment(block, line)
  local tag, rest = line:match("^%s*%-%-%-@(%a+)%s*(.*)")
  local choice = line:match("^%s*%-%-%-%s*|(.*)")
  if choice and block.alias then
    table.insert(block.alias.union, mention(block, grammar.reader(choice):union()))
  elseif tags[tag] then
    tags[tag](block, grammar.reader(rest))
  end
end

-- The code that follows a block of annotations, or stands without one.
local function read_code(block, code, classes)
  local variable = code:match("^%s*local ([%w_]+) *=") or code:match("^([%w_.]+) *=")
  if block.class and variable then
    classes[variable] = block.class
  end
  local name, list = code:match("^[^(]-%f[%w]function *([%w_.:]*)%((.-)%)")
  if not name or code:find("^%s*%-%-") then
    return
  end
  block.name, block.parameters = name, {}
  for parameter in list:gmatch("[%w_.]+") do
    table.insert(block.parameters, parameter)
  end
  local owner, method = name:match("^(.*)[.:]([%w_]+)$")
  block.class = classes[owner]
  if block.class then
    block.class.methods[method] = block
  end
  table.insert(annotations.functions, block)
  by_place[block.place] = block
end

local function read_file(path)
  local lines, classes, block = {}, {}, nil
  for line in io.lines(path) do
    lines[#lines + 1] = line
  end
  for number, line in ipairs(lines) do
    block = block or { declared = {}, returns = {}, generics = {}, is_stub = path:find("^types/") }
    block.place = path .. ":" .. number
    if line:find("^%s*%-%-") then
      local succeeded, problem = pcall(read_comment, block, line)
      if not succeeded then
        table.insert(annotations.unreadable, block.place .. ": " .. problem)
      end
    else
      -- StyLua puts a long list of parameters on lines of its own.
      local is_open = line:find("function *[%w_.:]*%($")
      local code = is_open and table.concat(lines, "", number, math.min(#lines, number + 30))
        or line
      read_code(block, code, classes)
      block = nil
    end
  end
end

local listing = assert(io.popen("find lua types -name '*.lua' | sort"))
for path in listing:lines() do
  read_file(path)
end
listing:close()

function annotations.of(call)
  local info = debug.getinfo(call, "S")
  local path = info.source:match("lua/cutmech/.*")
  return path and by_place[path .. ":" .. info.linedefined]
end

-- A class's fields with those that it inherits, and its rules for other keys.
function annotations.members(class)
  local all = { fields = {}, maps = {}, methods = {} }
  local function inherit(from)
    for _, parent in ipairs(from.parents or {}) do
      inherit(annotations.named[parent.name] or parent)
    end
    for _, group in ipairs { "fields", "methods" } do
      for name, member in pairs(from[group] or {}) do
        all[group][name] = member
      end
    end
    local maps = from.key and { from } or from.maps or {}
    table.move(maps, 1, #maps, #all.maps + 1, all.maps)
  end
  inherit(class)
  return all
end

return annotations
