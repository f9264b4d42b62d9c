local cm = require "cutmech"

---@type cutmech.Subcommand
local materials = {
  summary = "List the catalogue's materials, or the constants of one.",
  operands = "[NAME]",
  example = 'cutmech materials "steel 45"',
}

---@param command table
function materials.declare(command)
  command:argument("NAME", "The material whose constants to show."):args("?"):target("name")
end

---@param args table
---@return cutmech.Frame|cutmech.DataSheet
function materials.run(args)
  return cm.catalogue(args.name)
end

return materials
