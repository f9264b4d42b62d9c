-- Runs every tests/bench/bench_*.lua, or those named: lua5.4 tests/bench/run.lua arrays read
package.path = "tests/bench/?.lua;" .. package.path
local bench = require "harness"

local names = { table.unpack(arg) }
if #names == 0 then
  for file in assert(io.popen("ls tests/bench")):lines() do
    names[#names + 1] = file:match("^bench_(.*)%.lua$")
  end
end

for _, name in ipairs(names) do
  require("bench_" .. name)(bench)
  collectgarbage()
end
