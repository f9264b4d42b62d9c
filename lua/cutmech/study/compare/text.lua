-- A comparison as it is printed.
local mapping = require "cutmech.report.mapping"
local tables = require "cutmech.study.compare.tables"
local text = require "cutmech.text"
local verdict = require "cutmech.study.compare.verdict"

---@param sentences string[]
---@param prefix string
---@return string?
local function listed(sentences, prefix)
  local lines = {}
  for i, sentence in ipairs(sentences) do
    lines[i] = text.wrap(prefix .. sentence, nil, "  ")
  end
  return lines[1] and table.concat(lines, "\n")
end

---@param study cutmech.Comparison
---@return string
return function(study)
  local blocks = {}
  local function add(block)
    blocks[#blocks + 1] = block
  end

  add(text.wrap(study.conclusion))
  add(study.edge_force and text.wrap(verdict.edge_force(study.edge_force)))
  add(text.table(tables.ranking(study)))
  local constants = tables.constants(study)
  add(constants and text.table(constants))
  add(study.trust[1] and text.wrap(table.concat(study.trust, " ") .. " Ranges are 95 % intervals."))
  add(listed(verdict.remarks(study), "- "))

  local groups, problems = tables.groups(study)
  add(groups and text.table(groups))
  add(listed(problems, "- "))
  add(study.mapping and text.wrap(mapping(study.mapping, study.source), nil, "  "))
  add(listed(study.warnings, "Warning: "))
  return table.concat(blocks, "\n\n")
end
