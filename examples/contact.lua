-- Where along the rake face does the load sit, and how do friction and rake move it?
local cm = require "cutmech"

local distance = cm.linspace(0, 0.5, 251)
local x = { label = "Distance from the edge", unit = "mm" }
local pressure = { label = "Pressure", unit = "MPa", max = 4000 }
local both = cm.plot { title = "Pressure, infinite at the edge", x = x, y = pressure }

local function panel(title, name, values)
  local chart = cm.plot { title = title, x = x, y = { label = "Share of the load so far" } }
  print(("%-14s %10s %15s"):format(name, "centre, mm", "first quarter"))
  for _, value in ipairs(values) do
    local inputs = { thickness = 0.25, thickening = 2, length = 0.5, width = 4 }
    inputs.normal_force, inputs[name] = 1500, value
    local contact, label = cm.contact.elastic(inputs), tostring(value)
    local quarter = contact:load_fraction(contact.length / 4)
    print(("  %-12s %10.3f %13.0f %%"):format(label, contact.centre, 100 * quarter))
    chart:line { x = distance, y = contact:load_fraction(distance), label = label }
    if name == "method" then
      both:line { x = distance, y = contact:pressure(distance), label = label }
    end
  end
  return chart
end

local by_method = panel("Load by both methods", "method", { "numerical", "closed_form" })
local by_friction = panel("Friction moves it from the edge", "friction", { 0, 0.5, 1 })
local by_rake = panel("Rake moves it to the edge", "rake", { "0 deg", "-20 deg", "30 deg" })

-- A predicted cut brings its own force, friction, thickening and contact length.
local tool = cm.tool { rake = 10, plan_angle = 45, nose_radius = 0.8 }
local cut = cm.cut(tool, "steel 45", { speed = 120, feed = 0.35, depth = 2.8 }, "empirical")
local contact = cm.contact.elastic(cut, { modulus = "210 GPa" })
print("\n" .. tostring(contact))

if arg[1] then
  cm.plot
    .panels({ both, by_method, by_friction, by_rake, columns = 2 })
    :save(arg[1] .. "/contact.svg")
  contact:save(arg[1] .. "/contact.html")
end
