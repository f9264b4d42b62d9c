-- How much do the turning forces on steel 45 grow as the tool wears?
local cm = require "cutmech"

local tool = cm.tool { rake = 10, plan_angle = 45, nose_radius = 0.8 }
local mode = cm.mode { speed = "2 m/s", feed = 0.35, depth = 2.8 }

local worn = cm.sweep(tool, "steel 45", mode, "empirical", { flank_wear = { 0, 0.2, 0.4, 0.8 } })
print(worn:select { "flank_wear", "cutting_force", "radial_force", "axial_force", "power" })

-- The shear angle comes from the sharp-edge forces, so wear does not move it.
local cut = cm.cut(tool, "steel 45", mode, "empirical")
print(("\nShear angle %.1f°, contact length %.2f mm"):format(cut.shear_angle, cut.contact_length))

local faster = cm.cut(tool, "steel 45", mode:with { speed = 300 }, "empirical")
print(("At 300 m/min, %.0f N, but %s"):format(faster.cutting_force, faster.warnings[1]))
