-- Is the elastic contact's error estimate honest? Solves random contacts from the whole allowed
-- range, and measures each against a finer mesh.
--
--   lua5.4 tests/bench/contact_error.lua [count [refinement]]
package.path = "tests/lua/?.lua;" .. package.path
local cm = require "cutmech"
local random = require("support").random(6)

local count, refinement = tonumber(arg[1] or 300), tonumber(arg[2] or 1)

-- One draw in six lands on an end of the range.
local function within(low, high)
  return low + (high - low) * math.min(1, math.max(0, random(-0.1, 1.1)))
end

local function decades(low, high)
  return math.min(high, low * (high / low) ^ within(0, 1))
end

local function draw(index)
  local rake = within(-20, 30)
  local least = math.max(0.2, math.sin(math.rad(rake)) + 0.01)
  local thickening = index % 2 == 0 and within(1, 5) or decades(least, 50)
  return {
    thickness = 1 / thickening,
    thickening = thickening,
    length = index % 5 == 0 and decades(1e-4, 1) or within(0.5, 10),
    width = 1,
    normal_force = 1,
    rake = rake,
    friction = within(0, index % 3 == 0 and 3 or 1),
    poisson = within(0, 0.5),
    refinement = refinement,
  }
end

local errors, estimates = cm.array(count), cm.array(count)
local steps = cm.linspace(0, 1, 1000)
for index = 1, count do
  local inputs = draw(index)
  local contact = cm.contact.elastic(inputs)
  inputs.refinement = 2 * refinement
  local finer = cm.contact.elastic(inputs)
  local distances = steps ^ 4 * inputs.length
  errors[index] = (contact:load_fraction(distances) - finer:load_fraction(distances)):abs():max()
  estimates[index] = contact.error
end

print(("%-20s %9s %9s %9s"):format(count .. " contacts", "median", "99 %", "worst"))
for _, row in ipairs {
  { "error", errors },
  { "estimate", estimates },
  { "ratio", errors / estimates },
} do
  local name, values = row[1], row[2]
  print(
    ("%-20s %9.2g %9.2g %9.2g"):format(
      name,
      values:quantile(0.5),
      values:quantile(0.99),
      values:max()
    )
  )
end
os.exit((errors / estimates):max() <= 1)
