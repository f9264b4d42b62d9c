/* Stresses on the shear plane. Normal stress is positive in compression. */
#include "core/formulas.h"
#include "core/geometry.h"

CM_INLINE cm_pair stress_on_shear_plane(double rake, double friction_angle,
                                        double internal_friction, double shear_angle,
                                        double cohesion)
{
    double traction = cohesion * sind(shear_angle) *
                      unit_resultant(rake, friction_angle, internal_friction, shear_angle);
    double direction = shear_angle + friction_angle - rake;
    return (cm_pair){traction * cosd(direction), traction * sind(direction)};
}
CM_FORMULA(stress_on_shear_plane, 5, 2, .name = "stress.on_shear_plane",
           .summary = "Stresses at which a Coulomb-Mohr solid fails along the shear plane.",
           .equation = "τ = C cos ρ cos(Φ + β − γ) / cos(Φ + β − γ + ρ); "
                       "σ = C cos ρ sin(Φ + β − γ) / cos(Φ + β − γ + ρ)",
           .credit = "Merchant (1945)", .no_solution = CM_NO_FAILURE,
           .arguments = {CM_Q(RAKE), CM_Q(FRICTION_ANGLE), CM_Q(INTERNAL_FRICTION),
                         CM_Q(SHEAR_ANGLE), CM_Q(COHESION)},
           .results = {CM_Q(SHEAR_STRESS), CM_Q(NORMAL_STRESS)});

CM_INLINE cm_pair stress_from_forces(double shear_force, double shear_normal_force,
                                     double shear_angle, double thickness, double width)
{
    double per_area = sind(real_plane(shear_angle)) / (thickness * width);
    return (cm_pair){shear_force * per_area, shear_normal_force * per_area};
}
CM_FORMULA(stress_from_forces, 5, 2, .name = "stress.from_forces",
           .summary = "Mean stresses on the shear plane from the forces on it.",
           .equation = "τ = Fs sin Φ / (a b); σ = Fn sin Φ / (a b)", .credit = CM_DEFINITION,
           .no_solution = CM_NO_SHEAR_PLANE,
           .arguments = {CM_Q(SHEAR_FORCE), CM_Q(SHEAR_NORMAL_FORCE), CM_Q(SHEAR_ANGLE),
                         CM_Q(THICKNESS), CM_Q(WIDTH)},
           .results = {CM_Q(SHEAR_STRESS), CM_Q(NORMAL_STRESS)});

const cm_subject cm_stress_subject = {
    "Stresses on the shear plane",
    (const cm_formula *const[]){&cm_stress_on_shear_plane, &cm_stress_from_forces, NULL}};
