-- Records the public interface, and stores a sample of each saved format that has none. A sample
-- that exists is never replaced: it stands for the files that users already have.
--
--   scripts/demo tests/interface/record.lua
package.path = "tests/?.lua;" .. package.path
local describe = require "interface.describe"
local samples = require "interface.samples"

local lines = describe()
local file = assert(io.open("tests/interface/interface.txt", "w"))
assert(file:write(table.concat(lines, "\n"), "\n"))
assert(file:close())
print(("Recorded %d lines. One that git shows as removed is a broken promise."):format(#lines))

local stored = samples.stored()
for name, value in pairs(samples.wanted()) do
  if not stored[name] then
    value:save(samples.FOLDER .. name)
    print("Stored " .. samples.FOLDER .. name)
  end
end
