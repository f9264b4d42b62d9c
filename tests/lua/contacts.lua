-- What the tests of the elastic contact share.
local cm = require "cutmech"

local contacts = {}

-- A chip 0.5 mm thick unless the inputs say otherwise.
function contacts.solve(inputs)
  local all = { thickness = 0.25, thickening = 2, length = 0.5, width = 4, normal_force = 1500 }
  for name, value in pairs(inputs or {}) do
    all[name] = value
  end
  return cm.contact.elastic(all)
end

-- The rows of a table of numbers in tests/data.
function contacts.reference(name)
  local rows, header = {}, nil
  for line in io.lines("tests/data/" .. name) do
    local cells, row = {}, {}
    for cell in line:gmatch("[^,\r]+") do
      cells[#cells + 1] = cell
      row[header and header[#cells] or #cells] = tonumber(cell)
    end
    rows[#rows + 1] = header and row
    header = header or cells
  end
  assert(#rows > 0)
  return rows
end

-- The integral from 0 to `length` of a function of an array, by points that crowd towards both ends
-- steeply enough for the edge's singularity.
function contacts.integral(of, length)
  local count = 2000
  local t = cm.linspace(0.5 / count, 1 - 0.5 / count, count)
  local rising, falling = t ^ 6, (1 - t) ^ 6
  local slope = 6 * (t * (1 - t)) ^ 5 / (rising + falling) ^ 2
  return length * (of(rising / (rising + falling) * length) * slope):mean()
end

return contacts
