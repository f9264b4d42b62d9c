-- The methods that read a frame by rows, or make one frame from another.
local build = require "cutmech.frame.build"
local check = require "cutmech.check"
local core = require "cutmech.core"

---@class cutmech.Frame
local Frame = core.methods.frame

---@param where string
---@param frame cutmech.Frame
---@param name any
---@return cutmech.Column
local function column_of(where, frame, name)
  local column = type(name) == "string" and frame:column(name)
  return column or check.choice(where, "column", name, frame:names())
end

---@param where string
---@param names any
---@return string[]
local function name_list(where, names)
  return type(names) == "string" and { names } or check.type(where, "names", names, "string|table")
end

---Some of a frame's columns, each passed through `change` if that is given.
---@param frame cutmech.Frame
---@param names string[]
---@param rows integer
---@param notes table
---@param change? fun(column: cutmech.Column): cutmech.Column
---@return cutmech.Frame
local function derive(frame, names, rows, notes, change)
  local columns, units = {}, {}
  for i, name in ipairs(names) do
    columns[i], units[i] = frame:column(name), frame:unit(name)
    columns[i] = change and change(columns[i]) or columns[i]
  end
  return core.assemble(rows, names, columns, units, notes)
end

---@param column cutmech.Column
---@param indices cutmech.Array
---@return cutmech.Column
local function entries_at(column, indices)
  if type(column) ~= "table" then
    return column:take(indices)
  end
  local taken = {}
  for i = 1, #indices do
    taken[i] = column[indices[i]]
  end
  return taken
end

---@param frame cutmech.Frame
---@return cutmech.Array
local function every_row(frame)
  return #frame > 0 and core.linspace(1, #frame, #frame) or core.array(0)
end

---For `for name, column in frame:columns()`, which is also what `pairs` does.
---@return fun(): string?, cutmech.Column?
function Frame:columns()
  check.self("frame", "columns", self)
  local names, position = self:names(), 0
  return function()
    position = position + 1
    return names[position], names[position] and self:column(names[position])
  end
end

---The columns by name, as plain sequences.
---@return table<string, number[]|string[]>
function Frame:totable()
  check.self("frame", "totable", self)
  local plain = {}
  for name, column in self:columns() do
    plain[name] = type(column) == "table" and table.move(column, 1, #self, 1, {})
      or column:totable()
  end
  return plain
end

---@param frame cutmech.Frame
---@return fun(index: integer): table<string, number|string>
local function row_reader(frame)
  local columns = {}
  for name, column in frame:columns() do
    columns[name] = column
  end
  return function(index)
    local row = {}
    for name, column in pairs(columns) do
      row[name] = column[index]
    end
    return row
  end
end

---@param index integer
---@return table<string, number|string>
function Frame:row(index)
  check.self("frame", "row", self)
  return row_reader(self)(check.whole("frame.row", "index", index, 1, #self))
end

---For `for index, row in frame:rows()`.
---@return fun(): integer?, table<string, number|string>?
function Frame:rows()
  check.self("frame", "rows", self)
  local read, index = row_reader(self), 0
  return function()
    index = index + 1
    if index <= #self then
      return index, read(index)
    end
  end
end

---The rows at these indices, in their order.
---@param indices cutmech.Array|integer[]
---@return cutmech.Frame
function Frame:take(indices)
  check.self("frame", "take", self)
  indices = core.as_array("frame.take", "indices", indices, "")
  if #indices > 0 then
    check.whole("frame.take", "an index", indices:min(), 1, #self)
    check.whole("frame.take", "an index", indices:max(), 1, #self)
  end
  -- The notes on the shape and counts of a sweep do not hold for a part of it.
  local notes = self:notes()
  notes.axes, notes.unsolved, notes.missing = nil, nil, nil
  notes.lines = core.type(notes.lines) == "array" and notes.lines:take(indices) or nil
  return derive(self, self:names(), #indices, notes, function(column)
    return entries_at(column, indices)
  end)
end

---These columns, in this order.
---@param names string|string[]
---@return cutmech.Frame
function Frame:select(names)
  check.self("frame", "select", self)
  local chosen, seen, notes = {}, {}, self:notes()
  for _, name in ipairs(name_list("frame.select", names)) do
    column_of("frame.select", self, name)
    chosen[#chosen + 1] = not seen[name] and name or nil
    seen[name] = true
  end
  for _, axis in ipairs(type(notes.axes) == "table" and notes.axes or {}) do
    notes.axes = seen[axis] and notes.axes or nil
  end
  return derive(self, chosen, #self, notes)
end

---A single value stands for a whole column of it.
---@param name any
---@param values any
---@param rows integer
---@return any
local function filled(name, values, rows)
  local quantity = core.quantity(name)
  if type(values) == "number" or type(values) == "string" and quantity then
    return core.array(
      rows,
      quantity and core.convert("frame.with", name, values, quantity.unit) or values
    )
  elseif type(values) ~= "string" then
    return values
  end
  local column = {}
  for i = 1, rows do
    column[i] = values
  end
  return column
end

---A frame with columns added or replaced, given as to cm.frame. By name, a single value fills a
---column and `false` removes one.
---@param columns cutmech.Columns
---@return cutmech.Frame
function Frame:with(columns)
  check.self("frame", "with", self)
  local given, removed = {}, {}
  for name, values in next, check.type("frame.with", "columns", columns, "table") do
    if values == false then
      removed[name] = column_of("frame.with", self, name)
    else
      given[name] = filled(name, values, #self)
    end
  end
  local added = build("frame.with", given, {}, self)
  if next(given) and #added ~= #self then
    check.fail("frame.with", "the new columns have length %d, but the frame has %d", #added, #self)
  end

  local names, made, units, notes = {}, {}, {}, self:notes()
  for _, source in ipairs { self, added } do
    for _, name in ipairs(source:names()) do
      if not removed[name] and (source == self or not self:unit(name)) then
        local holder = added:unit(name) and added or self
        names[#names + 1], made[#made + 1] = name, holder:column(name)
        units[#units + 1] = holder:unit(name)
      end
    end
  end
  for _, axis in ipairs(type(notes.axes) == "table" and notes.axes or {}) do
    notes.axes = columns[axis] == nil and notes.axes or nil
  end
  return core.assemble(#self, names, made, units, notes)
end

---The positions in a column of the entries that meet a condition.
---@param column cutmech.Column
---@param name string
---@param unit string
---@param condition any
---@return cutmech.Array
local function matches(column, name, unit, condition)
  if type(column) == "table" then
    local positions = {}
    check.type("frame.filter", name, condition, "string")
    for i = 1, #column do
      positions[#positions + 1] = column[i] == condition and i or nil
    end
    return core.array(positions)
  end
  local is_band = type(condition) == "table"
  local ends = is_band and condition or { condition, condition }
  ends = core.as_array("frame.filter", name, ends, core.quantity(name) and unit or "")
  if #ends ~= 2 or ends[1] > ends[2] or ends:count() < 2 then
    check.fail("frame.filter", "the condition on %s must be a value or { low, high }", name)
  end
  -- A grid's 0.3 may be 0.30000000000000004.
  local rounding = 1e-12
  return column:find(ends[1] - math.abs(ends[1]) * rounding, ends[2] + math.abs(ends[2]) * rounding)
end

---The rows that meet every condition, as in `{ speed = { 30, 100 }, rake = 5, grade = "P10" }`, or
---for which a function of the row is true.
---@param conditions table<string, number|string|table>|fun(row: table, index: integer): any
---@return cutmech.Frame
function Frame:filter(conditions)
  check.self("frame", "filter", self)
  check.type("frame.filter", "conditions", conditions, "table|function")
  if type(conditions) == "function" then
    local kept = {}
    for index, row in self:rows() do
      kept[#kept + 1] = conditions(row, index) and index or nil
    end
    return self:take(kept)
  end
  local indices = every_row(self)
  for name, condition in next, conditions do
    local column = entries_at(column_of("frame.filter", self, name), indices)
    indices = indices:take(matches(column, name, self:unit(name), condition))
  end
  return self:take(indices)
end

---Numbers in the order of a column's entries: text goes by its bytes.
---@param column cutmech.Column
---@return cutmech.Array
local function sort_keys(column)
  if type(column) ~= "table" then
    return column
  end
  local ranks, keys = {}, core.array(#column)
  for _, entry in ipairs(column) do
    ranks[entry] = 0 / 0
  end
  for rank, entry in ipairs(check.keys(ranks)) do
    ranks[entry] = rank
  end
  for i, entry in ipairs(column) do
    keys[i] = ranks[entry]
  end
  return keys
end

---@param where string
---@param frame cutmech.Frame
---@param names any
---@param descending boolean?
---@return cutmech.Array indices, cutmech.Array[] keys
local function sorted_rows(where, frame, names, descending)
  local indices, keys = every_row(frame), {}
  for i, name in ipairs(name_list(where, names)) do
    keys[i] = sort_keys(column_of(where, frame, name))
  end
  if #keys == 0 then
    check.fail(where, "name at least one column")
  end
  for i = #keys, 1, -1 do
    indices = indices:take(keys[i]:take(indices):order(descending))
  end
  return indices, keys
end

---Sorts by one column, or by several in turn. Ties keep their order, and missing values go last.
---@param names string|string[]
---@param options? { descending?: boolean }
---@return cutmech.Frame
function Frame:sort(names, options)
  check.self("frame", "sort", self)
  options = check.options("frame.sort", options, { descending = "boolean" })
  return self:take((sorted_rows("frame.sort", self, names, options.descending)))
end

---@param where string
---@param frame cutmech.Frame
---@param names any
---@return integer[][] # the indices of each group's rows, in the order of the groups' values
local function grouped_rows(where, frame, names)
  local indices, keys = sorted_rows(where, frame, names)
  local groups, previous = {}, nil
  for _, index in ipairs(indices) do
    local same = previous ~= nil
    for k = 1, same and #keys or 0 do
      local one, other = keys[k][index], keys[k][previous]
      same = same and (one == other or one ~= one and other ~= other)
    end
    if not same then
      groups[#groups + 1] = {}
    end
    table.insert(groups[#groups], index)
    previous = index
  end
  return groups
end

---Splits the rows by the values of one column or several: a frame for each, in rising order. Each
---has the note `key`, with its value of the one column or a table of them by name.
---@param names string|string[]
---@return cutmech.Frame[]
function Frame:group(names)
  check.self("frame", "group", self)
  local groups = grouped_rows("frame.group", self, names)
  for i, indices in ipairs(groups) do
    local part = self:take(indices)
    local notes, first = part:notes(), part:select(names):row(1)
    notes.key = type(names) == "string" and first[names] or first
    groups[i] = derive(part, part:names(), #part, notes)
  end
  return groups
end

local SUMMARIES = { "deviation", "max", "mean", "min", "sum" }

---A row for each group: its values of `names`, its `count` of rows, and a summary of every other
---column of numbers.
---@param names string|string[]
---@param summary? "mean"|"deviation"|"min"|"max"|"sum" the mean unless given
---@return cutmech.Frame
function Frame:summarize(names, summary)
  local where = "frame.summarize"
  check.self("frame", "summarize", self)
  summary = check.choice(where, "summary", summary == nil and "mean" or summary, SUMMARIES)
  local groups, firsts, counts = grouped_rows(where, self, names), {}, {}
  for i, indices in ipairs(groups) do
    groups[i], firsts[i], counts[i] = core.array(indices), indices[1], #indices
  end
  local keys = self:select(names):take(firsts)
  local columns = { not self:unit("count") and { "count", counts } or nil }
  for name, column in self:columns() do
    if type(column) ~= "table" and not keys:unit(name) then
      local values = {}
      for i, indices in ipairs(groups) do
        values[i] = column[summary](column:take(indices))
      end
      columns[#columns + 1] = { name, values, self:unit(name) }
    end
  end
  return keys:with(columns)
end
