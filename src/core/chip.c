/* The shape and motion of the chip. */
#include "core/formulas.h"
#include "core/geometry.h"

static const cm_quantity plane_length_quantity = {"shear_plane_length", CM_DIM_LENGTH, CM_POSITIVE,
                                                  "length of the shear plane"};

CM_INLINE cm_pair chip_section(double feed, double depth, double plan_angle)
{
    return (cm_pair){feed * sind(plan_angle), depth / sind(plan_angle)};
}
CM_FORMULA(chip_section, 3, 2, .name = "chip.section", .summary = "Uncut section of a turning cut.",
           .equation = "a = feed · sin κ; b = depth / sin κ", .credit = CM_DEFINITION,
           .arguments = {CM_Q(FEED), CM_Q(DEPTH), CM_Q(PLAN_ANGLE)},
           .results = {CM_Q(THICKNESS), CM_Q(WIDTH)});

CM_FORMULA(chip_thickening, 2, 1, .name = "chip.thickening",
           .summary = "Thickening of the chip at a given shear angle.",
           .equation = "K = cos(Φ − γ) / sin Φ", .credit = "Time", .no_solution = CM_NO_CHIP,
           .arguments = {CM_Q(RAKE), CM_Q(SHEAR_ANGLE)}, .results = {CM_Q(THICKENING)});

CM_INLINE double chip_thickening_from_lengths(double cut_length, double chip_length)
{
    return cut_length / chip_length;
}
CM_FORMULA(chip_thickening_from_lengths, 2, 1, .name = "chip.thickening_from_lengths",
           .summary = "Thickening from how much a chip of constant width has shortened.",
           .equation = "K = cut length / chip length", .credit = "Time",
           .arguments = {CM_Q(CUT_LENGTH), CM_Q(CHIP_LENGTH)}, .results = {CM_Q(THICKENING)});

CM_INLINE double chip_shear_plane_length(double thickness, double shear_angle)
{
    return thickness / sind(real_plane(shear_angle));
}
CM_FORMULA(chip_shear_plane_length, 2, 1, .name = "chip.shear_plane_length",
           .summary = "Length of the shear plane from the edge to the free surface.",
           .equation = "L = a / sin Φ", .credit = CM_DEFINITION, .no_solution = CM_NO_SHEAR_PLANE,
           .arguments = {CM_Q(THICKNESS), CM_Q(SHEAR_ANGLE)}, .results = {&plane_length_quantity});

CM_FORMULA(chip_shear_strain, 2, 1, .name = "chip.shear_strain",
           .summary = "Shear strain taken on crossing the shear plane.",
           .equation = "ε = cot Φ + tan(Φ − γ)", .credit = "Merchant (1945)",
           .no_solution = CM_NO_CHIP, .arguments = {CM_Q(RAKE), CM_Q(SHEAR_ANGLE)},
           .results = {CM_Q(SHEAR_STRAIN)});

CM_FORMULA(chip_texture_angle, 1, 1, .name = "chip.texture_angle",
           .summary = "Direction in which the grains are drawn out, from the shear plane.",
           .equation = "tan ψ = 2 / (ε + √(ε² + 4))", .credit = CM_KRAVCHENKO,
           .arguments = {CM_Q(SHEAR_STRAIN)}, .results = {CM_Q(TEXTURE_ANGLE)});

CM_INLINE cm_pair chip_speeds(double speed, double rake, double shear_angle)
{
    double chip_speed = speed / chip_thickening(rake, shear_angle);
    return (cm_pair){chip_speed, chip_speed * cosd(rake) / sind(shear_angle)};
}
CM_FORMULA(chip_speeds, 3, 2, .name = "chip.speeds",
           .summary = "Speeds of the chip over the rake face and along the shear plane.",
           .equation = "vc = v / K; vs = v cos γ / cos(Φ − γ)", .credit = "Merchant (1945)",
           .no_solution = CM_NO_CHIP, .arguments = {CM_Q(SPEED), CM_Q(RAKE), CM_Q(SHEAR_ANGLE)},
           .results = {CM_Q(CHIP_SPEED), CM_Q(SHEAR_SPEED)});

const cm_subject cm_chip_subject = {
    "Chip geometry", (const cm_formula *const[]){&cm_chip_section, &cm_chip_thickening,
                                                 &cm_chip_thickening_from_lengths,
                                                 &cm_chip_shear_plane_length, &cm_chip_shear_strain,
                                                 &cm_chip_texture_angle, &cm_chip_speeds, NULL}};
