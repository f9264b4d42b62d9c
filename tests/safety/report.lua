-- Runs one table of tests under LuaUnit, prints the counts and exits.
local lu = require "luaunit"

return function(name, tests)
  local runner = lu.LuaUnit.new()
  runner:runSuiteByInstances({ { name, tests } }, "--quiet")
  local result = runner.result
  print(("%d passed, %d failed"):format(result.successCount, result.notSuccessCount))
  os.exit(result.runCount > 0 and result.notSuccessCount == 0, true)
end
