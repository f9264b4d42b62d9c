-- From a dynamometer's raw record: what were the forces of each cut, and which theory fits them?
-- The record is synthetic (see data/README.md). Give a path, as record.html, to save its chart.
local cm = require "cutmech"

local cuts = cm.signal.cuts "examples/data/record-synthetic.csv"
print(cuts)

-- Only whoever mounted the dynamometer knows which axis is which. Here Fx points into the work.
local runs = cuts:join("examples/data/record-conditions.csv", {
  cutting_force = "Fz",
  thrust_force = "-Fx",
})
print()
print(cm.study.compare(runs))

if arg[1] then
  cuts:save(arg[1])
end
