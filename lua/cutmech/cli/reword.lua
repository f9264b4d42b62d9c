-- The module's messages advise in Lua. This says the same in the command's options.
local reword = {}

---@param name string
---@return string
local function option(name)
  return "--" .. name:gsub("_", "-")
end

---@param name string
---@return string
local function give(name)
  return "give " .. option(name)
end

local OWN_OPTIONS =
  { cohesion = true, internal_friction = true, tensile_strength = true, elongation = true }

---@param path string
---@return string
local function material_option(path)
  return OWN_OPTIONS[path] and option(path) or "--set " .. path
end

local REWORDINGS = {
  { "^cutmech%.[a-z_.]+: ", "" },
  { 'columns = { ([a-z_]+) = (%b"") }', "--column %1=%2" },
  { "columns = { ([a-z_]+) = ([0-9]+) }", "--column %1=%2" },
  { "columns = { ([a-z_]+) = false }", "--column %1=none" },
  { "%f[^ ]header = false", "--header none" },
  { 'units = { ([a-z_]+) = (%b"") }', "--unit %1=%2" },
  { "edge_force = { shear_force = (%d+), shear_normal_force = (%d+) }", "--edge-components %1 %2" },
  { "edge_force%.width = ", "--edge-width " },
  { "%f[^ ](separator) = ", "--%1 " },
  { "%f[^ ](decimal) = ", "--%1 " },
  { "%f[^ ](encoding) = ", "--%1 " },
  { "%f[^ ](header) = ", "--%1 " },
  { "%f[^ ]last_line = ", "--last-line " },
  { "give (internal_friction)", give },
  { "give (plan_angle)", give },
  { "give (threshold)", give },
  { "(%a+) = { from, to }", "--%1 FROM:TO" },
  { "%f[^ ]zero = false", "--no-zero" },
  { 'as { (cutting_force) = "(%w+)", (thrust_force) = "(%-?%w+)" }', "with --as %1=%2 --as %3=%4" },
  { "cm%.catalogue%(%)", "cutmech materials" },
  { 'ignore = { "([a-z_]+)" }', "--ignore %1" },
  { "the option ([a-z_]+)", option },
}

-- Only a list of what is lacking is searched for these, which a file's name could look like.
local FIELDS = {
  { "tool%.([a-z_]+)", option },
  { "mode%.([a-z_]+)", option },
  { "material%.([A-Za-z_.]*[A-Za-z])", material_option },
}

---@param message string
---@param rewordings table[]
---@return string
local function reworded(message, rewordings)
  for _, rewording in ipairs(rewordings) do
    message = message:gsub(table.unpack(rewording))
  end
  return message
end

---@param message string
---@return string
function reword.message(message)
  local general = reworded(message, REWORDINGS)
  return (
    general:gsub("needs [a-z]+%.[a-z].*", function(list)
      return reworded(list, FIELDS)
    end)
  )
end

---Changes a list in place.
---@param warnings string[]?
function reword.warnings(warnings)
  for i, warning in ipairs(warnings or {}) do
    warnings[i] = reword.message(warning)
  end
end

return reword
