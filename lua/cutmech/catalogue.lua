-- cm.catalogue: the materials that come with the library, and the constants of each.
local check = require "cutmech.check"
local core = require "cutmech.core"
local find = require "cutmech.catalogue.find"
local frame = require "cutmech.frame"
local material = require "cutmech.material"
local materials = require "cutmech.catalogue.materials"

-- A cut that is described in full, so that whatever a model lacks is the material's.
local TOOL = { rake = 0 }
local MODE = { speed = 100, feed = 0.2, depth = 2, friction_angle = 30, thickening = 2 }

---@param name string
---@return string[] # the models whose constants the material has
local function models_of(name)
  local usable, object = {}, material(name)
  for _, model in ipairs(core.models) do
    if #core.missing(TOOL, object, MODE, model) == 0 then
      usable[#usable + 1] = model
    end
  end
  return usable
end

---@return cutmech.Frame
local function list_materials()
  local names, models, descriptions, aliases = {}, {}, {}, {}
  for i, entry in ipairs(materials) do
    names[i], descriptions[i] = entry.name, entry.description
    models[i] = table.concat(models_of(entry.name), ", ")
    aliases[i] = table.concat(entry.aliases, ", ")
  end
  return frame {
    { "name", names },
    { "models", models },
    { "description", descriptions },
    { "aliases", aliases },
  }
end

---@param path string
---@param value number|number[] a pair is a band, or a straight line in temperature
---@param unit string
---@return { [1]: string, [2]: number, [3]: string }[]
local function rows_of(path, value, unit)
  if type(value) == "number" then
    return { { path, value, unit } }
  elseif path:find(".range.", 1, true) then
    return { { path .. " from", value[1], unit }, { path .. " to", value[2], unit } }
  end
  return { { path .. " at 0 °C", value[1], unit }, { path .. " slope", value[2], unit .. "/K" } }
end

---@param entry cutmech.CatalogueEntry
---@return cutmech.Frame
local function list_constants(entry)
  local names, values, units, ranges, sources = {}, {}, {}, {}, {}
  for _, constants in ipairs(entry) do
    for _, constant in ipairs(constants) do
      for _, row in ipairs(rows_of(table.unpack(constant))) do
        local i = #names + 1
        names[i], values[i], units[i] = table.unpack(row)
        ranges[i], sources[i] = constants.range, constants.source
      end
    end
  end
  return frame {
    { "constant", names },
    { "value", values },
    { "units", units },
    { "range", ranges },
    { "source", sources },
  }
end

---With no name, a row for each material: `name`, `models`, `description` and `aliases`. With one, a
---row for each of that material's constants: `constant`, `value`, `units`, `range` and `source`.
---@param name string?
---@return cutmech.Frame
return function(name)
  if name == nil then
    return list_materials()
  elseif type(name) ~= "string" then
    check.fail("catalogue", "expected a material's name or nothing, got %s", check.shown(name))
  end
  return list_constants(find(name, "catalogue"))
end
