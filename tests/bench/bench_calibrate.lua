-- Calibrating both forces and the chip, up to the limit on runs, and then predicting.
local cm = require "cutmech"

-- Scattered conditions with no repeats, which is the most work for their number.
local function runs_of(count)
  local speed, thickness, rake, noise = {}, {}, {}, {}
  for i = 1, count do
    speed[i], thickness[i] = 30 * 12 ^ math.random(), 0.04 * 10 ^ math.random()
    rake[i], noise[i] = 10 * math.random(-1, 2), 0.95 + 0.1 * math.random()
  end
  local frame = cm.frame { speed = speed, thickness = thickness, rake = rake }
  local force = 3000 * frame.thickness ^ 0.75 * frame.speed ^ -0.12 * cm.array(noise)
  return frame:with {
    width = 1,
    cutting_force = force,
    thrust_force = force * (0.5 - frame.rake / 100),
    chip_thickness = force / 1000,
  }
end

return function(bench)
  math.randomseed(1)
  bench.heading("Calibration")
  local model
  for _, count in ipairs { 15, 60, 160, 10000 } do
    local frame = runs_of(count)
    local seconds = bench.time(function()
      model = cm.calibrate(frame)
    end, count < 100 and 3 or 1)
    bench.figure(("%d runs"):format(count), seconds, "s")
  end

  local axes = { speed = cm.linspace(30, 360, 2000) }
  for _, case in ipairs { { "every result" }, { "cutting force alone", { "cutting_force" } } } do
    local seconds = bench.time(function()
      cm.sweep({ rake = 0 }, {}, { thickness = 0.1, width = 1 }, model, axes, { columns = case[2] })
    end, 3)
    bench.figure("a prediction from the largest, " .. case[1], seconds / #axes.speed * 1e6, "µs")
  end
end
