-- Charts and JSON of frames with a million rows.
local cm = require "cutmech"

return function(bench)
  local mode = { speed = 100, thickness = 0.2, width = 3, friction_angle = 35 }
  local axes = { rake = cm.linspace(-10, 25, 1000), friction_angle = cm.linspace(10, 50, 1000) }
  local sweep = cm.sweep({ rake = 0 }, { cohesion = 400 }, mode, "ernst_merchant", axes)
  local record = cm.frame { time = cm.linspace(0, 100, #sweep), force = sweep.cutting_force }
  local path = os.tmpname()

  local function save(label, frame, extension)
    local seconds = bench.time(function()
      frame:save(path .. extension)
    end, 3)
    local file = assert(io.open(path .. extension))
    bench.figure(label, seconds, ("s, %d kB"):format(file:seek("end") // 1000))
    file:close()
  end

  bench.heading("Reports of a million rows")
  save("sweep to a page with four maps", sweep, ".html")
  save("record to a chart", record, ".svg")
  save("two columns to JSON", record, ".json")
  local seconds = bench.time(function()
    cm.load(path .. ".json")
  end, 3)
  bench.figure("and loaded again", seconds, "s")
  for _, extension in ipairs { "", ".html", ".svg", ".json" } do
    os.remove(path .. extension)
  end
end
