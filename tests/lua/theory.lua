-- What the tests of the theories share. Its trigonometry is Lua's, so independent of the library's.
local support = require "support"

local theory = {}

for name, of_radians in pairs { sin = math.sin, cos = math.cos, tan = math.tan } do
  theory[name] = function(degrees)
    return of_radians(math.rad(degrees))
  end
end

---Asserts agreement to a share of the expected value, 1e-10 unless given.
function theory.close(actual, expected, share, label)
  support.assert_relative(actual, expected, share or 1e-10, label)
end

---Calls `property(draw)` many times. `draw(low, high)` is seeded.
function theory.for_all(property)
  local draw = support.random(1)
  for _ = 1, 200 do
    property(draw)
  end
end

return theory
