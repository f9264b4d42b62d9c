-- A host may switch to a locale with a decimal comma at any time. Nothing that the module computes,
-- reads, prints or saves may change. The locale de_DE.UTF-8 must exist; scripts/check makes it.
package.path = "tests/?.lua;" .. package.path
local cm = require "cutmech"
local digest = require "safety.digest"
local lu = require "luaunit"

local function outcome(call, ...)
  return (select(2, pcall(call, ...)))
end

-- All that a value can be turned into, with its JSON loaded back.
local function forms_of(value)
  local forms = { text = (tostring(value):gsub("0x%x+", "")) }
  for _, format in ipairs { "html", "svg", "csv", "json" } do
    local path = os.tmpname()
    os.rename(path, path .. "." .. format)
    path = path .. "." .. format
    if pcall(function()
      value:save(path)
    end) then
      local file = assert(io.open(path))
      forms[format] = file:read("a")
      file:close()
      forms[format .. " again"] = format == "json" and digest(cm.load(path)) or nil
    end
    os.remove(path)
  end
  return forms
end

local function run(part)
  local made = part.run(cm)
  local seen = { digest = digest(made) }
  for name, value in pairs(made) do
    seen[name] = getmetatable(value) and type(value) ~= "string" and forms_of(value) or nil
  end
  return seen
end

local function assert_same_with_a_comma(observe, ...)
  assert(os.setlocale("C"))
  local expected = observe(...)
  assert(os.setlocale("de_DE.UTF-8"), "there is no locale de_DE.UTF-8")
  local comma, succeeded, actual = ("%.1f"):format(0.5), pcall(observe, ...)
  os.setlocale("C")
  lu.assertEquals(comma, "0,5")
  lu.assertTrue(succeeded, actual)
  lu.assertEquals(actual, expected)
end

local tests = {}

for _, part in ipairs(require "safety.workload") do
  tests["test_" .. part.name] = function()
    assert_same_with_a_comma(run, part)
  end
end

function tests.test_error_messages()
  assert_same_with_a_comma(function()
    return {
      outcome(cm.tool, { rake = 95.5 }),
      outcome(cm.mode, { speed = "1,5 m/s" }),
      outcome(cm.shear.merchant, 10, { 30, 400.25 }, 13),
      outcome(cm.linspace, 0, 1, 2.5),
      outcome(cm.array, 1e15),
      outcome(cm.normal, 1, -0.5),
      outcome(cm.plot, { width = 0.5 }),
    }
  end)
end

require "safety.report"("locale", tests)
