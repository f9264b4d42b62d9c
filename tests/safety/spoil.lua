-- spoil(value) gives a value that is a little wrong, as math.random chooses.
local cm = require "cutmech"
local oddities = require "safety.oddities"
local survey = require "safety.survey"

local pick = oddities.pick

local spoil

-- A frame with one column dropped, or one cell or one whole column changed.
local function spoil_frame(frame)
  local columns = {}
  for name, column in frame:columns() do
    local values = type(column) == "table" and table.move(column, 1, #column, 1, {})
    columns[#columns + 1] = { name, values or column:totable(), frame:unit(name) }
  end
  local values, number = pick(columns)[2], pick(oddities.numbers)
  local way = math.random(4)
  if way == 1 then
    table.remove(columns, math.random(#columns))
  elseif way == 2 then
    return frame:take { 1, pick { 1, #frame } }
  end
  for i = 1, way == 3 and 1 or way == 4 and #values or 0 do
    values[i] = number
  end
  return cm.frame(columns)
end

local function spoil_table(original)
  local changed, keys = {}, survey.sorted_keys(original)
  for _, key in ipairs(keys) do
    changed[key] = original[key]
  end
  if #keys == 0 or math.random(5) == 1 then
    changed[pick(oddities.keys)] = pick(oddities.values)
  else
    local key = pick(keys)
    changed[key] = spoil(original[key])
  end
  return changed
end

-- Mostly a near miss, which gets past the first checks; sometimes anything at all.
function spoil(value)
  local kind = survey.kind_of(value)
  if math.random(4) == 1 or oddities.names[value] then
    return pick(oddities.values)
  elseif type(value) == "number" then
    return pick(oddities.numbers)
  elseif type(value) == "table" and not kind then
    return spoil_table(value)
  elseif kind == "frame" and #value > 0 then
    local made, frame = pcall(spoil_frame, value)
    return made and frame or value
  elseif kind == "tool" or kind == "material" or kind == "mode" or kind == "array" then
    return spoil_table(value:totable())
  end
  return pick(oddities.values)
end

return spoil
