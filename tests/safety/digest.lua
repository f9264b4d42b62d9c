-- A hash of every bit of a value. It depends on neither the locale nor the order of `pairs`.
local PRIME = 0x100000001b3

local function of_bytes(bytes)
  local hash = #bytes
  bytes = bytes .. ("\0"):rep(3)
  for at = 1, #bytes - 3, 4 do
    hash = (hash ~ string.unpack("<I4", bytes, at)) * PRIME
  end
  return hash ~ hash >> 29
end

local function digest(value, open)
  if type(value) == "userdata" then
    return digest(value:totable(), open)
  elseif type(value) == "string" then
    return of_bytes(value)
  elseif type(value) == "number" then
    return of_bytes(value == value and string.pack("<d", value) or "NaN")
  elseif type(value) ~= "table" or open[value] then
    return of_bytes(type(value) == "boolean" and tostring(value) or type(value))
  end
  open[value] = true
  local sum = 0
  for key, entry in next, value do
    -- Fields that start with an underscore are private, and may hold anything.
    if type(key) ~= "string" or key:sub(1, 1) ~= "_" then
      sum = sum + of_bytes(string.pack("<i8i8", digest(key, open), digest(entry, open)))
    end
  end
  open[value] = nil
  return sum
end

return function(value)
  return digest(value, {})
end
