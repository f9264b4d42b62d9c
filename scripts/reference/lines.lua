-- A text that grows by formatted lines.
local lines = {}

---@class reference.Lines
local Lines = {}

---@param format? string an empty line unless given
---@param ... any
function Lines:add(format, ...)
  self[#self + 1] = (format or ""):format(...)
end

---@return string
function Lines:text()
  return table.concat(self, "\n") .. "\n"
end

---@return reference.Lines
function lines.new()
  return setmetatable({}, { __index = Lines })
end

---@param quantities { name: string }[]
---@return string
function lines.names(quantities)
  local names = {}
  for i, quantity in ipairs(quantities) do
    names[i] = quantity.name
  end
  return table.concat(names, ", ")
end

return lines
