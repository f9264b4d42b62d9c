-- A user's script for the example host: which theory fits the cuts that the host measured?
local cm = require "cutmech"

local runs = cm.frame(...)
local study = cm.study.compare(runs)
local internal_friction = study.models.merchant.internal_friction
local friction_angle = cm.force.friction_angle(runs.cutting_force, runs.thrust_force, runs.rake)

return {
  best = study.best,
  internal_friction = internal_friction,
  rmse = study.models[study.best].rmse,
  shear_angle = cm.shear.merchant(runs.rake, friction_angle, internal_friction),
}
