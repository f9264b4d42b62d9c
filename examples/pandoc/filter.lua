-- A pandoc filter for a lab report: a `cutmech` block of measured cuts becomes the table that ranks
-- the theories on them. pandoc --lua-filter examples/pandoc/filter.lua examples/pandoc/report.md
local cm = require "cutmech"

local function ranking(block)
  if not block.classes:includes("cutmech") then
    return nil
  end
  local study = cm.study.compare(cm.read { text = block.text })
  local rows = { "| Theory | RMS error, ° | Left-out error, ° |", "| --- | ---: | ---: |" }
  for _, name in ipairs(study.ranking) do
    local model = study.models[name]
    rows[#rows + 1] = ("| %s | %.3f | %.3f |"):format(name, model.rmse, model.leave_one_out)
  end
  return pandoc.read(table.concat(rows, "\n"), "markdown").blocks
end

return { { CodeBlock = ranking } }
