-- What the tests share.
local lu = require "luaunit"

local support = {}

-- LuaUnit's own margin is absolute.
function support.assert_relative(actual, expected, share, message)
  lu.assertAlmostEquals(actual, expected, math.abs(expected) * share, message)
end

-- Asserts that the call raises one of the library's errors, with each of these pieces in it.
function support.assert_raises(pieces, call, ...)
  local succeeded, message = pcall(call, ...)
  lu.assertFalse(succeeded, "expected an error")
  lu.assertStrMatches(message, "cutmech%..*")
  for _, piece in ipairs(type(pieces) == "table" and pieces or { pieces }) do
    lu.assertStrContains(message, piece)
  end
end

-- A seeded function(low, high) that gives the same values on every Lua.
function support.random(seed)
  return function(low, high)
    seed = seed * 6364136223846793005 + 1442695040888963407
    return low + (high - low) * ((seed >> 11) / 2 ^ 53)
  end
end

return support
