-- From flank-wear curves at five speeds, which speed gives a 15-minute life?
-- The curves are synthetic. Give a path, as life.html, to save the fit there too.
local cm = require "cutmech"

local fit = cm.fit.taylor("examples/data/wear-synthetic.csv", { wear_limit = "0.3 mm" })
print(fit)

local speed = cm.life.taylor_speed(15, fit.constant, fit.exponent)
print(("\nAn edge lasts 15 minutes at %.0f m/min."):format(speed))

if arg[1] then
  fit:save(arg[1])
end
