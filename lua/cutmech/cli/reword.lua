-- The module's messages advise in Lua. This says the same in the command's options.

---@param name string
---@return string
local function option(name)
  return "--" .. name:gsub("_", "-")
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
  { "give internal_friction", "give --internal-friction" },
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
return function(message)
  return (
    reworded(message, REWORDINGS):gsub("needs [a-z]+%.[a-z].*", function(list)
      return reworded(list, FIELDS)
    end)
  )
end
