/* Yield under tension and torsion. Here stress is positive in tension. */
#include "core/formulas.h"

#define YIELDS_ALONE "the axial stress alone is beyond yield"

static const cm_quantity axial_quantity = {"axial_stress", CM_DIM_STRESS, CM_ANY,
                                           "axial stress, positive in tension"};
static const cm_quantity largest_quantity = {"largest", CM_DIM_STRESS, CM_ANY,
                                             "largest principal stress"};
static const cm_quantity smallest_quantity = {"smallest", CM_DIM_STRESS, CM_ANY,
                                              "smallest principal stress"};

/* Each criterion is an ellipse through the yield stresses in tension and compression. Written as a
 * product it is exactly 0 there, where a difference of squares could round below it. */
CM_INLINE double ellipse(double axial_stress, double tension, double compression)
{
    return sqrt((tension - axial_stress) * (compression + axial_stress));
}

CM_INLINE double yield_tresca(double axial_stress, double yield_stress)
{
    return ellipse(axial_stress, yield_stress, yield_stress) / 2;
}
CM_FORMULA(yield_tresca, 2, 1, .name = "yield.tresca",
           .summary = "Torsional stress that causes yield, by the greatest shear stress.",
           .equation = "σ² + 4τ² = σt²", .credit = "Tresca", .no_solution = YIELDS_ALONE,
           .arguments = {&axial_quantity, CM_Q(YIELD_STRESS)}, .results = {CM_Q(SHEAR_STRESS)});

CM_INLINE double yield_mises(double axial_stress, double yield_stress)
{
    return ellipse(axial_stress, yield_stress, yield_stress) / sqrt(3);
}
CM_FORMULA(yield_mises, 2, 1, .name = "yield.mises",
           .summary = "Torsional stress that causes yield, by the energy of distortion.",
           .equation = "σ² + 3τ² = σt²", .credit = "von Mises", .no_solution = YIELDS_ALONE,
           .arguments = {&axial_quantity, CM_Q(YIELD_STRESS)}, .results = {CM_Q(SHEAR_STRESS)});

CM_INLINE double yield_coulomb_mohr(double axial_stress, double yield_stress,
                                    double internal_friction)
{
    double sine = sind(internal_friction);
    double compression = yield_stress * (1 + sine) / (1 - sine);
    return ellipse(axial_stress, yield_stress, compression) * cosd(internal_friction) / 2;
}
CM_FORMULA(yield_coulomb_mohr, 3, 1, .name = "yield.coulomb_mohr",
           .summary = "Torsional stress that causes yield in a solid with internal friction.",
           .equation = "((σ + 2C tan ρ) cos ρ / 2C)² + (τ/C)² = 1",
           .credit = "Coulomb and Mohr, in Kovrizhnykh's form", .no_solution = YIELDS_ALONE,
           .arguments = {&axial_quantity, CM_Q(YIELD_STRESS), CM_Q(INTERNAL_FRICTION)},
           .results = {CM_Q(SHEAR_STRESS)});

CM_INLINE double yield_cohesion(double yield_stress, double internal_friction)
{
    return yield_stress * (1 + sind(internal_friction)) / (2 * cosd(internal_friction));
}
CM_FORMULA(yield_cohesion, 2, 1, .name = "yield.cohesion",
           .summary = "Cohesion of a Coulomb-Mohr solid from its yield stress in tension.",
           .equation = "C = σt (1 + sin ρ) / (2 cos ρ)", .credit = "Coulomb and Mohr",
           .arguments = {CM_Q(YIELD_STRESS), CM_Q(INTERNAL_FRICTION)}, .results = {CM_Q(COHESION)});

CM_INLINE cm_pair stress_principal(double axial_stress, double shear_stress)
{
    double radius = sqrt(square(axial_stress) + 4 * square(shear_stress)) / 2;
    return (cm_pair){axial_stress / 2 + radius, axial_stress / 2 - radius};
}
CM_FORMULA(stress_principal, 2, 2, .name = "stress.principal",
           .summary = "Principal stresses under tension and torsion.",
           .equation = "σ/2 ± √(σ² + 4τ²)/2", .credit = "Mohr",
           .arguments = {&axial_quantity, CM_Q(SHEAR_STRESS)},
           .results = {&largest_quantity, &smallest_quantity});

const cm_subject cm_yield_subject = {
    "Yield under tension and torsion",
    (const cm_formula *const[]){&cm_yield_tresca, &cm_yield_mises, &cm_yield_coulomb_mohr,
                                &cm_yield_cohesion, &cm_stress_principal, NULL}};
