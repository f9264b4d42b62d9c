local arguments = require "cutmech.cli.arguments"
local cm = require "cutmech"
local input = require "cutmech.cli.input"
local setup = require "cutmech.cli.setup"

---@type cutmech.Subcommand
local calibrate = {
  summary = "Turn measured cuts into a model that predicts others.",
  details = "A calibration saved as .json is a --model for cut, sweep and optimize.",
  operands = "FILE",
  example = "cutmech calibrate runs.csv --report steel.json",
}

---@param command table
function calibrate.declare(command)
  local laws = "Try only these of kienzle, power_law, edge_force, mechanistic and oxley."
  command:group(
    "The calibration",
    arguments.option(command, "laws", "A,B", laws, arguments.list),
    input.ignore_option(command),
    setup.material_option(command)
  )
  input.declare(command, "The measured cuts", input.CONDITIONS)
end

---@param args table
---@return cutmech.Calibration
function calibrate.run(args)
  local options = { laws = args.laws, ignore = args.ignore, material = setup.named_material(args) }
  return cm.calibrate(input.frame(args), arguments.pick(args, input.CONDITIONS, options))
end

return calibrate
