-- Which shear-angle theory fits Merchant's 15 cuts of NE 9445 steel?
-- Their width is unverified (see data/README.md); it scales the cohesion and no angle.
-- Give a path, as report.html, to save the study there too.
local cm = require "cutmech"

local runs = cm.read "examples/data/merchant-ne9445.csv"
local study = cm.study.compare(runs)
print(study)

-- Part of each force acts at the edge and forms no chip. Does the answer hold without it?
local sharp = cm.study.compare(runs, { edge_force = true })
print("\nWith the edge force removed:")
for _, name in ipairs(sharp.ranking) do
  local model = sharp.models[name]
  local friction = model.internal_friction
  local fit = friction and (", internal friction %.3f°"):format(friction) or ""
  print(("%4d  %-14s  RMS error %.3f°%s"):format(model.rank, name, model.rmse, fit))
end

if arg[1] then
  study:save(arg[1])
end
