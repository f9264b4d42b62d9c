-- Every link in these Markdown pages leads to a file, and to a heading that it has:
-- lua5.4 tests/docs/links.lua PAGE...
local function prose_of(path)
  local file = io.open(path)
  local text = file and (file:read("a") or "") -- a folder opens, but has nothing to read
  return text and file:close() and (text:gsub("\n```.-\n```", ""))
end

local function has_heading(text, anchor)
  for heading in ("\n" .. text):gmatch("\n#+ ([^\n]+)") do
    if heading:lower():gsub("[^%w _-]", ""):gsub(" ", "-") == anchor then
      return true
    end
  end
  return false
end

local passed, failed = 0, 0
for _, page in ipairs(arg) do
  for link in assert(prose_of(page)):gmatch("%]%(([^) ]+)%)") do
    local path, anchor = link:match("^([^#]*)#?(.*)$")
    local target = prose_of(path == "" and page or page:gsub("[^/]+$", "") .. path)
    if target and (anchor == "" or has_heading(target, anchor)) then
      passed = passed + 1
    elseif not link:find("^https://") then
      failed = failed + 1
      print(("FAILED %s: %s"):format(page, link))
    end
  end
end
print(("%d passed, %d failed"):format(passed, failed))
os.exit(failed == 0, true)
