-- JSON, and the envelope around everything that the library stores.
--
--   json.encode{ rake = 10, forces = cm.array{ 1, 2 } }   the same bytes for the same data
--   json.decode('{"rake": 10}')                           strict, and runs no code
--
--   local stored = json.store("material", 1, fields)      {"format": "cutmech.material",
--                                                          "version": 1, ...the fields}
--   local fields, version = json.open(stored, { material = 1 }, "cutmech.load: steel.json")
--
-- NaN is written as null, and null is read as NaN. An infinity is 1e999. An empty table is [].
-- Arrays come back as sequences; frames come back as frames from json.open. Functions, and fields
-- whose names start with an underscore, are not written.
local data = require "cutmech.report.data"
local decode = require "cutmech.json.decode"
local encode = require "cutmech.json.encode"
local text = require "cutmech.text"

local json = { decode = decode }

local PREFIX = "cutmech."
local FRAME_VERSION = 1
local FRAME_NOTES = { "axes", "model", "skipped", "unsolved", "warnings" }

---@param frame cutmech.Frame
---@return table
local function frame_fields(frame)
  local fields = { format = PREFIX .. "frame", version = FRAME_VERSION, columns = {} }
  for i, name in ipairs(frame:names()) do
    fields.columns[i] = { name = name, unit = frame:unit(name), values = frame:column(name) }
  end
  for _, note in ipairs(FRAME_NOTES) do
    fields[note] = not frame:column(note) and frame[note] or nil
  end
  return fields
end

---@param value any
---@return string
function json.encode(value)
  return encode(value, function(object)
    return data.is_frame(object) and frame_fields(object) or data.entries(object)
  end)
end

---The text of a file that holds one thing of a kind.
---@param kind string such as "material"
---@param version integer to be raised when an older reader would misread the fields
---@param fields table|userdata
---@return string
function json.store(kind, version, fields)
  if data.is_frame(fields) then
    return json.encode(fields) .. "\n"
  end
  local document = { format = PREFIX .. kind, version = version }
  for key, value in pairs(data.entries(fields)) do
    if key == "format" or key == "version" then
      error(("cutmech.save: a stored %s cannot have a field named '%s'"):format(kind, key), 0)
    end
    document[key] = value
  end
  return json.encode(document) .. "\n"
end

---@param document any
---@return string? # nil for what is not an envelope
local function kind_of(document)
  local format = type(document) == "table" and document.format
  return type(format) == "string" and format:match("^cutmech%.([a-z_.]+)$") or nil
end

---Takes the envelope off a document, refusing one that this release cannot read.
---@param document any
---@param newest table<string, integer>
---@param where string
---@return integer version, string kind
local function unseal(document, newest, where)
  local kind = kind_of(document)
  local problem
  if not kind then
    problem = 'was not saved by cutmech (it has no "format": "cutmech.…")'
  elseif not newest[kind] then
    local kinds = {}
    for name in pairs(newest) do
      kinds[#kinds + 1] = "'" .. name .. "'"
    end
    table.sort(kinds, text.before)
    problem = ("holds the kind '%s'; expected %s"):format(kind, text.list(kinds, "or"))
  elseif math.type(document.version) ~= "integer" or document.version < 1 then
    problem = 'has no valid "version"'
  elseif document.version > newest[kind] then
    problem = "is version %d of the %s format, and this cutmech reads up to version %d; upgrade it"
    problem = problem:format(document.version, kind, newest[kind])
  end
  if problem then
    error(where .. " " .. problem, 0)
  end
  local version = document.version
  document.format, document.version = nil, nil
  return version, kind
end

---Reads what json.store wrote.
---@param source string
---@param newest table<string, integer> the newest version understood of each acceptable kind
---@param where string starts every error, as "cutmech.load: steel.json"
---@return table fields, integer version, string kind
function json.open(source, newest, where)
  local document = decode(source, where)
  return document, unseal(document, newest, where)
end

return json
