-- The job of bench_arrays.lua with no module, for Lua and for LuaJIT, whose users would take its
-- typed arrays. Run as a script, it prints the least seconds for one job.
local cos, sin = math.cos, math.sin
local DEGREE = math.pi / 180

local function coulomb_mohr(rake, friction, internal, shear, cohesion, thickness, width)
  local direction, phi, rho = (friction - rake) * DEGREE, shear * DEGREE, internal * DEGREE
  local resultant = cohesion
    * thickness
    * width
    * cos(rho)
    / (sin(phi) * cos(phi + direction + rho))
  return resultant * cos(direction), resultant * sin(direction)
end

if ... == "plain" then
  return coulomb_mohr
end

local count = tonumber(arg[1])
local has_ffi, ffi = pcall(require, "ffi")
local function column()
  return has_ffi and ffi.new("double[?]", count + 1) or {}
end

local rakes, frictions, thicknesses = column(), column(), column()
local shears, cuttings, thrusts = column(), column(), column()
for i = 1, count do
  rakes[i], frictions[i] = -10.0 + (i - 1) % 31, 25 + (i - 1) % 199 / 10
  thicknesses[i] = 0.05 + (i - 1) % 97 / 200
end

local best, sum = math.huge, 0
for _ = 1, 5 do
  local start = os.clock()
  local strength, rho = 450 * 3 * cos(13 * DEGREE), 13 * DEGREE
  for i = 1, count do
    local shear = 45 + (rakes[i] - frictions[i] - 13) / 2
    local direction, phi = (frictions[i] - rakes[i]) * DEGREE, shear * DEGREE
    local resultant = strength * thicknesses[i] / (sin(phi) * cos(phi + direction + rho))
    shears[i], cuttings[i] = shear, resultant * cos(direction)
    thrusts[i] = resultant * sin(direction)
  end
  best = math.min(best, os.clock() - start)
end
for i = 1, count do
  sum = sum + shears[i] + cuttings[i] + thrusts[i]
end
print(best, sum / count)
