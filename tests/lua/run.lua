-- Runs every tests/lua/test_*.lua, or those named: lua5.4 tests/lua/run.lua array frame
local lu = require "luaunit"
package.path = "tests/lua/?.lua;" .. package.path

local names = { table.unpack(arg) }
if #names == 0 then
  local listing = assert(io.popen("ls tests/lua"))
  for file in listing:lines() do
    names[#names + 1] = file:match("^test_(.*)%.lua$")
  end
  listing:close()
end

local suites = {}
for i, name in ipairs(names) do
  suites[i] = { name, (require("test_" .. name)) }
end

local runner = lu.LuaUnit.new()
runner:runSuiteByInstances(suites, "--quiet")
local result = runner.result
local counts = "%d passed, %d failed, %d skipped"
print(counts:format(result.successCount, result.notSuccessCount, result.skippedCount))
os.exit(result.runCount > 0 and result.notSuccessCount == 0, true)
