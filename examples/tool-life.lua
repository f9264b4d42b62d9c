-- What speed lets a high-speed steel tool last an hour, and what does going faster cost in life?
local cm = require "cutmech"

local cut =
  { depth = 4, feed = 1, tensile_strength = "60 kgf/mm2", plan_angle = 45, shank_section = 300 }
local speed = cm.life.speed60_taylor(cut)
print(("For 60 minutes in carbon steel: %.1f m/min by Taylor"):format(speed))
print(("and %.1f by Dempster Smith\n"):format((cm.life.speed60_dempster_smith(cut))))

-- Taylor's exponent 1/8 for this tool is 1/(α + 1) with α = 7.
local exponent = cm.life.published({ author = "Taylor", tool = "high-speed" }).exponent[1]
local known = { life = 60, speed = speed, depth = 4, feed = 1, life_exponent = 1 / exponent - 1 }
local steel = cm.material("mild steel"):with { known_life = known }

local axes = { feed = { 0.8, 1 }, speed = { 19, 21, 23, 25 } }
local cuts = cm.sweep({ rake = 6, plan_angle = 45 }, steel, { depth = 4 }, "kienzle", axes)
print(cuts:select { "feed", "speed", "life", "removal_rate", "power" })
