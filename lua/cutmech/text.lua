-- Numbers, labels and tables as a reader sees them, the same under every locale.
--
--   text.number(1234.567)              "1235"        four significant digits, or as many as asked
--   text.fixed(-0.0004, 2)             "0.00"
--   text.exact(0.1)                    "0.1"         reads back as the same number
--   text.percent(0.0523)               "5.2 %"
--   text.quantity(13.375, "deg")       "13.38°"
--   text.label("shear_angle", "deg")   "Shear angle, °"
--   text.count(15, "run")              "15 runs"
--   text.list{ "a", "b", "c" }         "a, b and c"
--   text.wrap(paragraph)
--   text.table(frame)
--   text.table{ header = { "Model", "Error, °" }, rows = { { "merchant", 1.268 } },
--               decimals = { [2] = 3 } }
--
-- NaN and nil are shown as a dash. Patterns here spell out their bytes, because %a, %s and the
-- ordering of strings all follow the locale.
local text = {}

text.MISSING = "–"

local DEFAULT_DIGITS = 4
local REPLACEMENT = "\u{FFFD}"

-- Numbers ----------------------------------------------------------------------------------------

---What printf wrote, with a point for the locale's decimal mark and no sign on zero.
---@param printed string
---@return string
local function neutral(printed)
  printed = printed:gsub("[^0-9e+-]+", ".")
  return printed:match("^-([0.]+)$") or printed
end

---@param value number?
---@return string? # nil for a finite number
local function unprintable(value)
  if value == nil or value ~= value then
    return text.MISSING
  end
  return value == math.huge and "∞" or value == -math.huge and "-∞" or nil
end

---@param value number?
---@param decimals integer
---@return string
function text.fixed(value, decimals)
  return unprintable(value) or neutral(("%." .. decimals .. "f"):format(value))
end

---Rounds to significant digits, without trailing zeros. Whole digits are never rounded away.
---@param value number?
---@param digits integer? 4 unless given
---@return string
function text.number(value, digits)
  if unprintable(value) or value == 0 then
    return unprintable(value) or "0"
  end
  digits = digits or DEFAULT_DIGITS
  local mantissa, power = neutral(("%." .. digits - 1 .. "e"):format(value)):match("(.*)e(.*)")
  local exponent = tonumber(power, 10)
  local positional = exponent >= -4 and exponent < 9
  local shown = positional and text.fixed(value, math.max(0, digits - 1 - exponent)) or mantissa
  if shown:find(".", 1, true) then
    shown = shown:gsub("%.?0*$", "")
  end
  return positional and shown or ("%se%d"):format(shown, exponent)
end

---As few digits as read back to the same number.
---@param value number?
---@return string
function text.exact(value)
  if math.type(value) == "integer" then
    return ("%d"):format(value)
  end
  if unprintable(value) then
    return unprintable(value) --[[@as string]]
  end
  -- tonumber reads the decimal mark that format writes, whichever it is.
  local printed = ("%.15g"):format(value)
  if tonumber(printed) ~= value then
    printed = ("%.16g"):format(value)
    if tonumber(printed) ~= value then
      printed = ("%.17g"):format(value)
    end
  end
  return neutral(printed)
end

---@param fraction number? 1 is 100 %
---@param decimals integer? 1 unless given
---@return string
function text.percent(fraction, decimals)
  return unprintable(fraction) or text.fixed(100 * fraction, decimals or 1) .. " %"
end

-- Names and units --------------------------------------------------------------------------------

local POWERS = { m2 = "m²", m3 = "m³" }
local SYMBOLS = { deg = "°", um = "µm" }

---A unit as it is printed: "deg" is "°" and "mm2" is "mm²".
---@param unit string?
---@return string
function text.unit(unit)
  unit = unit or ""
  return SYMBOLS[unit] or (unit:gsub("m[23]%f[^0-9]", POWERS))
end

---@param value number?
---@param unit string?
---@param digits integer?
---@return string
function text.quantity(value, unit, digits)
  local number, symbol = text.number(value, digits), text.unit(unit)
  if symbol == "" or number == text.MISSING then
    return number
  end
  return number .. (symbol == "°" and "" or " ") .. symbol
end

local PROPER_NAMES = {
  rpm = "Spindle speed",
  rmse = "RMS error",
  reynolds = "Reynolds number",
  peclet = "Péclet number",
  ernst_merchant = "Ernst–Merchant",
  lee_shaffer = "Lee–Shaffer",
}

---The name of a field or a model in words. Any other text is left as its author wrote it.
---@param name string
---@return string
function text.title(name)
  if PROPER_NAMES[name] or not name:find("^[a-z][a-z0-9_]+$") then
    return PROPER_NAMES[name] or name
  end
  return string.char(name:byte() - 32) .. name:sub(2):gsub("_", " ")
end

---The heading of an axis or a column.
---@param name string
---@param unit string?
---@return string
function text.label(name, unit)
  local symbol = text.unit(unit)
  return text.title(name) .. (symbol == "" and "" or ", " .. symbol)
end

-- Sentences --------------------------------------------------------------------------------------

---The form of a word that goes with a count: text.plural(2, "has", "have").
---@param count number
---@param singular string
---@param plural string? the singular with an s unless given
---@return string
function text.plural(count, singular, plural)
  return count == 1 and singular or plural or singular .. "s"
end

---@param count number
---@param singular string
---@param plural string?
---@return string
function text.count(count, singular, plural)
  return text.exact(count) .. " " .. text.plural(count, singular, plural)
end

---@param items string[]
---@param conjunction string? "and" unless given
---@return string
function text.list(items, conjunction)
  if #items < 2 then
    return items[1] or ""
  end
  local head = table.concat(items, ", ", 1, #items - 1)
  return ("%s %s %s"):format(head, conjunction or "and", items[#items])
end

-- Characters -------------------------------------------------------------------------------------

---Replaces each byte that is not part of valid UTF-8.
---@param bytes string
---@return string
function text.valid(bytes)
  if not bytes:find("[\x80-\xFF]") then
    return bytes
  end
  -- Lua 5.3 takes surrogates for valid.
  bytes = bytes:gsub("\xED[\xA0-\xBF][\x80-\xBF]", REPLACEMENT)
  local pieces, from = {}, 1
  while true do
    local valid, bad = utf8.len(bytes, from)
    if valid then
      return table.concat(pieces) .. bytes:sub(from)
    end
    pieces[#pieces + 1] = bytes:sub(from, bad - 1) .. REPLACEMENT
    from = bad + 1
  end
end

---One line of valid UTF-8 that cannot steer a terminal or turn the text around it backwards.
---@param bytes string
---@return string
function text.printable(bytes)
  if not bytes:find("[^ -~]") then
    return bytes
  end
  return (
    text
      .valid(bytes)
      :gsub("[\0-\31\127]", " ")
      :gsub("\xC2[\x80-\x9F]", " ")
      :gsub("\xE2\x80[\xA8-\xAE]", " ")
      :gsub("\xE2\x81[\xA6-\xA9]", " ")
      :gsub("\xEF\xBF[\xBE\xBF]", REPLACEMENT)
  )
end

-- First code point, last code point, terminal cells: combining marks, then East Asian and emoji.
local CELLS = {
  { 0x0300, 0x036F, 0 },
  { 0x200B, 0x200F, 0 },
  { 0xFE00, 0xFE0F, 0 },
  { 0x1100, 0x115F, 2 },
  { 0x2E80, 0xA4CF, 2 },
  { 0xAC00, 0xD7A3, 2 },
  { 0xF900, 0xFAFF, 2 },
  { 0xFF00, 0xFF60, 2 },
  { 0x1F300, 0x1FAFF, 2 },
  { 0x20000, 0x3FFFD, 2 },
}

---How many cells of a terminal a character takes.
---@param code integer
---@return integer
function text.cells(code)
  if code >= 0x300 then
    for _, range in ipairs(CELLS) do
      if code >= range[1] and code <= range[2] then
        return range[3]
      end
    end
  end
  return 1
end

---@param line string
---@return integer # in cells of a terminal
function text.width(line)
  local width = 0
  for _, code in utf8.codes(text.valid(line)) do
    width = width + text.cells(code)
  end
  return width
end

---Orders strings by their bytes, for table.sort.
---@param a string
---@param b string
---@return boolean
function text.before(a, b)
  for i = 1, math.min(#a, #b) do
    if a:byte(i) ~= b:byte(i) then
      return a:byte(i) < b:byte(i)
    end
  end
  return #a < #b
end

---Breaks a paragraph between words.
---@param paragraph string
---@param width integer? 80 unless given
---@param indent string? put before every line but the first
---@return string
function text.wrap(paragraph, width, indent)
  local lines, line = {}, nil
  for word in text.printable(paragraph):gmatch("[^ ]+") do
    if line and text.width(line) + 1 + text.width(word) > (width or 80) then
      lines[#lines + 1], line = line, (indent or "") .. word
    else
      line = line and line .. " " .. word or word
    end
  end
  lines[#lines + 1] = line
  return table.concat(lines, "\n")
end

-- Tables -----------------------------------------------------------------------------------------

---@class cutmech.TextTable
---@field header? string[]
---@field rows (string|number|boolean|nil)[][]
---@field decimals? table<integer, integer> by column; otherwise chosen to suit the column
---@field align? table<integer, "left"|"right"> by column; otherwise numbers go right

---The decimals that show a column's largest number to four digits and its smallest to two, less
---any that are zero throughout. Nil when the numbers are too unlike to share decimals.
---@param numbers number[] finite and not zero
---@return integer?
local function shared_decimals(numbers)
  local smallest, largest = math.huge, -math.huge
  for _, value in ipairs(numbers) do
    local power = math.floor(math.log(math.abs(value + 0.0), 10))
    smallest, largest = math.min(smallest, power), math.max(largest, power)
  end
  if #numbers > 0 and (largest >= 9 or largest < -4) then
    return nil
  end
  local usual = DEFAULT_DIGITS - 1 - largest
  local decimals = math.max(0, math.min(math.max(usual, 1 - smallest), usual + 2))
  local needed = 0
  for _, value in ipairs(numbers) do
    needed = math.max(needed, #(text.fixed(value, decimals):match("%.(.-)0*$") or ""))
  end
  return needed
end

---@param cell string|number|boolean|nil
---@param decimals integer?
---@return string
local function cell_text(cell, decimals)
  if type(cell) == "string" then
    return text.printable(cell)
  elseif type(cell) == "boolean" then
    return cell and "yes" or "no"
  end
  return decimals and text.fixed(cell, decimals) or text.number(cell)
end

---Some of a frame's rows under its labels.
---@param frame cutmech.Frame
---@param indices integer[]? every row unless given
---@return cutmech.TextTable
function text.rows(frame, indices)
  local header, rows = {}, {}
  for column, name in ipairs(frame:names()) do
    header[column] = text.label(name, frame:unit(name))
    local values = frame:column(name)
    for row = 1, indices and #indices or #frame do
      rows[row] = rows[row] or {}
      rows[row][column] = values[indices and indices[row] or row]
    end
  end
  return { header = header, rows = rows }
end

---Turns every cell to text and settles each column's alignment, for any medium to lay out.
---@param source cutmech.TextTable|cutmech.Frame
---@return { header: string[]?, rows: string[][], align: ("left"|"right")[] }
function text.formatted(source)
  local given = type(source) == "userdata" and text.rows(source) or source
  local count = given.header and #given.header or 0
  local result = { header = given.header and {}, rows = {}, align = {} }
  for row, cells in ipairs(given.rows) do
    count, result.rows[row] = math.max(count, #cells), {}
  end
  for column = 1, count do
    local numbers, numeric = {}, false
    for _, cells in ipairs(given.rows) do
      local cell = cells[column]
      if type(cell) == "number" then
        numeric = true
        numbers[#numbers + 1] = cell ~= 0 and not unprintable(cell) and cell or nil
      end
    end
    local decimals = given.decimals and given.decimals[column] or shared_decimals(numbers)
    for row, cells in ipairs(given.rows) do
      result.rows[row][column] = cell_text(cells[column], decimals)
    end
    result.align[column] = given.align and given.align[column] or numeric and "right" or "left"
    if given.header then
      result.header[column] = text.printable(given.header[column] or "")
    end
  end
  return result
end

---Lays a table out in aligned columns, with no line end after the last row.
---@param source cutmech.TextTable|cutmech.Frame
---@return string
function text.table(source)
  local cells = text.formatted(source)
  local rows, widths, lines = cells.rows, {}, {}
  if cells.header then
    table.insert(rows, 1, cells.header)
  end
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      widths[column] = math.max(widths[column] or 0, text.width(cell))
    end
  end
  for i, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      local padding = (" "):rep(widths[column] - text.width(cell))
      row[column] = cells.align[column] == "right" and padding .. cell or cell .. padding
    end
    lines[i] = table.concat(row, "  "):match("^.*[^ ]") or ""
  end
  return table.concat(lines, "\n")
end

return text
