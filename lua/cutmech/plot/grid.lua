-- Arranges the rows of a sweep as a grid, and chooses the levels of its contours.
local check = require "cutmech.check"
local scale = require "cutmech.plot.scale"
local text = require "cutmech.text"

local grid = {}

-- A finer grid than this looks no different, and would make a large file.
local MOST_LINES = 120
local USUAL_LEVELS, MOST_LEVELS = 9, 40

-- Scattered points fill almost none of the grid that their coordinates span.
local LEAST_FILLED = 0.25

---@param values number[]
---@return number[] # finite, in rising order
function grid.distinct(values)
  local seen, distinct = {}, {}
  for i = 1, #values do
    local value = values[i]
    if value - value == 0 and not seen[value] then
      seen[value], distinct[#distinct + 1] = true, value
    end
  end
  table.sort(distinct)
  return distinct
end

---At most so many of the values, evenly spread and with both ends.
---@generic T
---@param values T[]
---@param most integer
---@return T[] kept, table<T, integer> place
function grid.spread(values, most)
  local kept, place, count = {}, {}, math.min(#values, most)
  for i = 1, count do
    kept[i] = values[1 + (i - 1) * (#values - 1) // math.max(1, count - 1)]
    place[kept[i]] = i
  end
  return kept, place
end

---@param where string
---@param rows { x: number[], y: number[], z: number[] } a point each, in any order
---@return cutmech.Mark # with z for each x and y, y varying fastest; NaN where no row gives it
function grid.arrange(where, rows)
  local all_xs, all_ys = grid.distinct(rows.x), grid.distinct(rows.y)
  if #all_xs < 2 or #all_ys < 2 or #rows.z < #all_xs * #all_ys * LEAST_FILLED then
    local problem = "needs a grid of at least 2 by 2, as a sweep gives; got %s with %d x and %d y"
    check.fail(where, problem, text.count(#rows.z, "point"), #all_xs, #all_ys)
  end
  local xs, column_of = grid.spread(all_xs, MOST_LINES)
  local ys, row_of = grid.spread(all_ys, MOST_LINES)
  local zs = {}
  for i, z in ipairs(rows.z) do
    local column, row = column_of[rows.x[i]], row_of[rows.y[i]]
    local point = column and row and (column - 1) * #ys + row
    if point and zs[point] and zs[point] ~= z and (z == z or zs[point] == zs[point]) then
      local problem = "z has several values at x = %s, y = %s; filter the frame to one of each"
      check.fail(where, problem, text.number(rows.x[i]), text.number(rows.y[i]))
    elseif point then
      zs[point] = z
    end
  end
  for point = 1, #xs * #ys do
    zs[point] = zs[point] and math.abs(zs[point]) <= scale.LARGEST and zs[point] or 0 / 0
  end
  return { x = xs, y = ys, z = zs }
end

---@param zs number[]
---@param count integer
---@return cutmech.Tick[]
local function round_levels(zs, count)
  local values, levels = grid.distinct(zs), {}
  local low, high = values[1], values[#values]
  if not low or scale.is_flat(low, high) then
    return { low and { value = low, label = scale.label(low) } }
  end
  -- Even steps would put nearly all of a power law, such as tool life, in the lowest band.
  local log = low > 0 and high > 30 * low and values[(#values + 1) // 2] < high / 5
  for _, tick in ipairs(scale.ticks(low, high, count, log)) do
    levels[#levels + 1] = tick.value > low and tick.value < high and tick or nil
  end
  return levels
end

---@param where string
---@param zs number[]
---@param asked integer|number[]|cutmech.Array|nil about how many, or which
---@return cutmech.Tick[]
function grid.levels(where, zs, asked)
  if asked == nil or type(asked) == "number" then
    check.whole(where, "levels", asked or USUAL_LEVELS, 2, MOST_LEVELS)
    return round_levels(zs, asked or USUAL_LEVELS)
  end
  local levels = {}
  for i, value in ipairs(grid.distinct(asked)) do
    levels[i] = { value = value, label = scale.label(value, 6) }
  end
  if #levels == 0 or #levels > MOST_LEVELS then
    check.fail(where, "levels must hold from 1 to %d numbers, got %d", MOST_LEVELS, #levels)
  end
  return levels
end

return grid
