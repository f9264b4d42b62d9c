local cm = require "cutmech"
local setup = require "cutmech.cli.setup"

---@type cutmech.Subcommand
local cut = {
  summary = "Work out one cut by one model.",
  operands = "--model NAME",
  example = 'cutmech cut --model empirical --material "steel 45" --rake 10 \\\n'
    .. '  --plan-angle 45 --nose-radius 0.8 --speed "2 m/s" --feed 0.35 --depth 2.8',
}

---@param command table
function cut.declare(command)
  setup.declare(command):count(1)
end

---@param args table
---@return cutmech.Cut
function cut.run(args)
  return cm.cut(setup.objects(args))
end

return cut
