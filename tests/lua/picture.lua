-- Reads an SVG figure back, as someone with a ruler would.
local picture = {}

local function attributes_of(tag)
  local attributes = {}
  for name, value in tag:gmatch('([%w-]+)="([^"]*)"') do
    attributes[name] = tonumber(value) or value
  end
  return attributes
end

---Every label, with its attributes and its `text`.
function picture.labels(svg)
  local labels = {}
  for tag, content in svg:gmatch("<text([^>]*)>([^<]*)") do
    labels[#labels + 1] = attributes_of(tag)
    labels[#labels].text = content
  end
  return labels
end

function picture.label(svg, content)
  for _, label in ipairs(picture.labels(svg)) do
    if label.text == content then
      return label
    end
  end
end

---The lists of points, each { x, y }, of the paths whose `attribute` has a value.
function picture.paths(svg, attribute, value)
  local paths = {}
  for tag in svg:gmatch("<path([^>]*)>") do
    local attributes = attributes_of(tag)
    for piece in (attributes[attribute] == value and attributes.d or ""):gmatch("M[^M]*") do
      local points = {}
      for x, y in piece:gmatch("[ML]([-%d.]+) ([-%d.]+)") do
        points[#points + 1] = { tonumber(x), tonumber(y) }
      end
      paths[#paths + 1] = points
    end
  end
  return paths
end

---The labels of the ticks on an axis, in order.
function picture.ticks(svg, axis)
  local ticks = {}
  for _, label in ipairs(picture.labels(svg)) do
    local anchor = axis == "x" and "middle" or "end"
    ticks[#ticks + 1] = label["font-size"] == 12 and label["text-anchor"] == anchor and label.text
      or nil
  end
  return ticks
end

---Turns a point of a single chart into shares of its plot's width and height, from the lower left.
function picture.ruler(svg)
  local frame = picture.paths(svg, "stroke", "#222222")[1]
  local left, top, right, bottom = frame[1][1], frame[1][2], frame[3][1], frame[3][2]
  return function(point)
    return (point[1] - left) / (right - left), (bottom - point[2]) / (bottom - top)
  end
end

return picture
