-- cutmech: the mechanics of metal cutting. This file is the whole public interface.
local collection = require "cutmech.collection"
local core = require "cutmech.core"

require "cutmech.report.cut"
require "cutmech.report.frame"

local spread = require "cutmech.spread"

---@class cutmech
local cm = {
  version = core.version,

  tool = core.tool,
  material = require "cutmech.material",
  mode = core.mode,
  catalogue = require "cutmech.catalogue",

  models = collection.joined(core.models),
  cut = core.cut,
  missing = core.missing,
  sweep = core.sweep,
  threads = core.threads,
  normal = spread.normal,
  uniform = spread.uniform,

  array = core.array,
  linspace = core.linspace,
  logspace = core.logspace,
  frame = require "cutmech.frame",
  type = core.type,

  read = require "cutmech.read",
  signal = require "cutmech.signal",
  load = require "cutmech.load",
  plot = require "cutmech.plot",

  fit = require "cutmech.fit",
  calibrate = require "cutmech.calibrate",
  study = {
    compare = require "cutmech.study.compare",
    theories = require "cutmech.study.theories",
    optimize = require "cutmech.study.optimize",
    uncertainty = require "cutmech.study.uncertainty",
  },
}

---@param group string
---@param functions table<string, function>
local function join(group, functions)
  cm[group] = cm[group] or {}
  for name, value in pairs(functions) do
    cm[group][name] = value
  end
end

for group, formulas in pairs(core.formulas) do
  join(group, formulas)
end
join("contact", require "cutmech.contact")
join("life", require "cutmech.published")
join("similarity", require "cutmech.similarity")

return cm
