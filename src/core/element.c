/* Elements of a segmented chip. One is shed when the force on the growing plastic zone reaches
 * the force that opens a new shear plane. */
#include "core/formulas.h"
#include "core/geometry.h"

/* The plastic zone's force per unit of cohesion and contact area. The ratio (1 + sin ρ)/(1 - sin ρ)
 * goes into the exponent, so that expm1 keeps full precision as ρ goes to 0. */
CM_INLINE double bearing_factor(double rake, double friction_angle, double internal_friction)
{
    double fan = 90 - rake + friction_angle - internal_friction;
    double sine = sind(internal_friction), slope = tand(internal_friction);
    double growth = expm1(log1p(2 * sine / (1 - sine)) + radians(fan) * slope) / slope;
    double limit = 2 + radians(fan);
    return if_positive(internal_friction < 1e-100 ? limit : growth) / if_positive(cosd(fan / 2));
}

CM_INLINE double chip_element_force(double rake, double friction_angle, double internal_friction,
                                    double cohesion, double element_size, double width)
{
    return cohesion * bearing_factor(rake, friction_angle, internal_friction) * element_size *
           width;
}
CM_FORMULA(chip_element_force, 6, 1, .name = "chip.element_force",
           .summary = "Force on a chip element of a given size.",
           .equation = "P = C q d b; q = cot ρ ((1 + sin ρ)/(1 − sin ρ) exp((ν − ρ) tan ρ) − 1) / "
                       "cos((ν − ρ)/2); ν = π/2 − γ + β",
           .credit = "Kovrizhnykh",
           .no_solution =
               "the plastic zone bears no load unless friction_angle - rake - internal_friction "
               "is below 90 deg and not far below -90",
           .arguments = {CM_Q(RAKE), CM_Q(FRICTION_ANGLE), CM_Q(INTERNAL_FRICTION), CM_Q(COHESION),
                         CM_Q(ELEMENT_SIZE), CM_Q(WIDTH)},
           .results = {CM_Q(ELEMENT_FORCE)});

CM_INLINE double chip_element_size(double rake, double friction_angle, double internal_friction,
                                   double shear_angle, double thickness)
{
    return thickness * unit_resultant(rake, friction_angle, internal_friction, shear_angle) /
           bearing_factor(rake, friction_angle, internal_friction);
}
CM_FORMULA(chip_element_size, 5, 1, .name = "chip.element_size",
           .summary = "Size at which a chip element is shed, for any theory's shear angle.",
           .equation = "d = a cos ρ / (q sin Φ cos(Φ + β − γ + ρ))", .credit = "Kovrizhnykh",
           .no_solution = CM_NO_FAILURE,
           .arguments = {CM_Q(RAKE), CM_Q(FRICTION_ANGLE), CM_Q(INTERNAL_FRICTION),
                         CM_Q(SHEAR_ANGLE), CM_Q(THICKNESS)},
           .results = {CM_Q(ELEMENT_SIZE)});

const cm_subject cm_element_subject = {
    "Chip elements",
    (const cm_formula *const[]){&cm_chip_element_force, &cm_chip_element_size, NULL}};
