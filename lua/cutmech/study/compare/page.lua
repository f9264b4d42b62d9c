-- A comparison as a page to show: the conclusion first, then the evidence.
local charts = require "cutmech.study.compare.charts"
local mapping = require "cutmech.report.mapping"
local page = require "cutmech.report.page"
local tables = require "cutmech.study.compare.tables"
local text = require "cutmech.text"
local verdict = require "cutmech.study.compare.verdict"

local METHOD = "Models are ranked by leave-one-out error: the RMS error of the shear angle when "
  .. "each run is predicted by a fit to the others. Bias is the mean of model less measured."
local CONSTANTS = "Ranges are 95 % confidence intervals. Force error is the mean absolute error of "
  .. "the cutting force."

---The runs in two tables: what was measured, and what the models make of it.
---@param report cutmech.Page
---@param study cutmech.Comparison
local function add_runs(report, study)
  local predicted, header = {}, { "Run", "Measured, °" }
  for _, name in ipairs(study.ranking) do
    for _, suffix in ipairs { "_shear_angle", "_error", "_cutting_force" } do
      predicted[name .. suffix] = true
    end
    header[#header + 1] = name .. ", °"
  end
  local measured = {}
  for _, name in ipairs(study.runs:names()) do
    measured[#measured + 1] = not predicted[name] and name or nil
  end

  local rows, labels = {}, study.runs:column("run")
  for i = 1, #study.runs do
    rows[i] = { labels and labels[i] or i, study.runs:column("shear_angle")[i] }
    for _, name in ipairs(study.ranking) do
      table.insert(rows[i], study.runs:column(name .. "_shear_angle")[i])
    end
  end
  report:table(study.runs:select(measured), "Measured, and derived from the measurements")
  report:table({ header = header, rows = rows }, "Shear angle by each model")
end

---@param study cutmech.Comparison
---@return cutmech.Page
return function(study)
  local count = text.count(#study.runs, "run")
  local report =
    page.new("Shear-angle theories compared", text.list({ count, study.source }, "from"))
  report:lead(study.conclusion):paragraph(table.concat(study.trust, " "))
  if study.edge_force then
    report:paragraph(verdict.edge_force(study.edge_force))
  end
  report:warnings(study.warnings)
  report:figure(charts.shear_angle(study), "The measured shear angles, and each model's.")
  report:figure(charts.residuals(study), "Residuals. A model that fits scatters evenly about zero.")

  report:heading("Ranking"):table(tables.ranking(study), { highlight = 1 }):paragraph(METHOD)
  local constants = tables.constants(study)
  if constants then
    report:table(constants):paragraph(CONSTANTS)
  end
  report:list(verdict.remarks(study))

  if study.groups then
    local groups, problems = tables.groups(study)
    report:heading("Each group alone")
    if groups then
      report:table(groups)
    end
    report:list(problems)
  end

  add_runs(report:heading("Runs"), study)
  return study.mapping and report:paragraph(mapping(study.mapping, study.source)) or report
end
