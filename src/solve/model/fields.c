#include "solve/model/fields.h"

#include "core/formulas.h"
#include "solve/oxley/oxley.h"

#include <string.h>

/* clang-format off */
static const cm_quantity
    jc_a = {"A", CM_DIM_STRESS, CM_NOT_NEGATIVE, "yield stress"},
    jc_b = {"B", CM_DIM_STRESS, CM_POSITIVE, "hardening modulus"},
    jc_n = {"n", CM_DIM_NONE, CM_POSITIVE, "hardening exponent"},
    jc_c = {"C", CM_DIM_NONE, CM_NOT_NEGATIVE, "sensitivity to strain rate"},
    jc_m = {"m", CM_DIM_NONE, CM_POSITIVE, "exponent of thermal softening"},
    jc_rate = {"reference_rate", CM_DIM_RATE, CM_POSITIVE, "strain rate at which A and B hold"},
    jc_reference = {"reference_temperature", CM_DIM_TEMPERATURE, CM_ABOVE(-273.15),
                    "temperature at which A and B hold"},
    jc_melting = {"melting_temperature", CM_DIM_TEMPERATURE, CM_ABOVE(-273.15), "melting point"},
    eta = {"eta", CM_DIM_NONE, {0, 1, true, false},
           "share of the shear zone's temperature rise reached on its mid-plane"},
    psi = {"psi", CM_DIM_NONE, {0, 1, true, false},
           "mean over peak temperature rise on the rake face"},
    edge_force = {"edge_force", CM_DIM_FORCE, CM_NOT_NEGATIVE, "force at the edge, per mm of width"};

#define DEFAULT(value) .has_default = true, .default_value = (value)

enum { SECTION = 1, SPEED, FRICTION, THICKENING, LIFE_LAW };

static const cm_field tool[] = {
    {"rake",                 CM_RAKE,                 CM_Q(RAKE)},
    {"plan_angle",           CM_PLAN_ANGLE,           CM_Q(PLAN_ANGLE),  DEFAULT(90)},
    {"nose_radius",          CM_NOSE_RADIUS,          CM_Q(NOSE_RADIUS), DEFAULT(0)},
    {"flank_wear",           CM_FLANK_WEAR,           CM_Q(FLANK_WEAR),  DEFAULT(0)},
    {"shank_section",        CM_SHANK_SECTION,        CM_Q(SHANK_SECTION)},
    {"critical_temperature", CM_CRITICAL_TEMPERATURE, CM_Q(CRITICAL_TEMPERATURE)},
};

static const cm_field mode[] = {
    {"speed",          CM_SPEED,                   CM_Q(SPEED),          .choice = SPEED, 0},
    {"rpm",            CM_RPM,                     CM_Q(RPM),            .choice = SPEED, 1},
    {"diameter",       CM_DIAMETER,                CM_Q(DIAMETER)},
    {"feed",           CM_FEED,                    CM_Q(FEED),           .choice = SECTION, 0},
    {"depth",          CM_DEPTH,                   CM_Q(DEPTH),          .choice = SECTION, 0},
    {"thickness",      CM_THICKNESS,               CM_Q(THICKNESS),      .choice = SECTION, 1},
    {"width",          CM_WIDTH,                   CM_Q(WIDTH),          .choice = SECTION, 1},
    {"temperature",    CM_TEMPERATURE,             CM_Q(TEMPERATURE),    DEFAULT(CM_OXLEY_TEMPERATURE)},
    {"friction_angle", CM_OBSERVED_FRICTION_ANGLE, CM_Q(FRICTION_ANGLE), .choice = FRICTION, 0},
    {"friction",       CM_OBSERVED_FRICTION,       CM_Q(FRICTION),       .choice = FRICTION, 1},
    {"thickening",     CM_OBSERVED_THICKENING,     CM_Q(THICKENING),     .choice = THICKENING, 0},
    {"cut_length",     CM_CUT_LENGTH,              CM_Q(CUT_LENGTH),     .choice = THICKENING, 1},
    {"chip_length",    CM_CHIP_LENGTH,             CM_Q(CHIP_LENGTH),    .choice = THICKENING, 1},
};

#define CORRECTIONS(group, at)                                                       \
    {group ".corrections.material_grade", (at) + 0, &cm_correction, DEFAULT(1)},     \
    {group ".corrections.strength",       (at) + 1, &cm_correction, DEFAULT(1)},     \
    {group ".corrections.tool_grade",     (at) + 2, &cm_correction, DEFAULT(1)},     \
    {group ".corrections.plan_angle",     (at) + 3, &cm_correction, DEFAULT(1)},     \
    {group ".corrections.inclination",    (at) + 4, &cm_correction, DEFAULT(1)},     \
    {group ".corrections.coolant",        (at) + 5, &cm_correction, DEFAULT(1)}

#define COMPONENT(group, at)                                                             \
    {group ".coefficient",     (at) + CM_LAW_COEFFICIENT, &cm_power_law_coefficient},    \
    {group ".depth_exponent",  (at) + CM_LAW_DEPTH,  &cm_depth_exponent},                \
    {group ".feed_exponent",   (at) + CM_LAW_FEED,   &cm_feed_exponent},                 \
    {group ".speed_exponent",  (at) + CM_LAW_SPEED,  &cm_speed_exponent},                \
    {group ".rake_exponent",   (at) + CM_LAW_RAKE,   &cm_rake_exponent,   DEFAULT(0)},   \
    {group ".radius_exponent", (at) + CM_LAW_RADIUS, &cm_radius_exponent, DEFAULT(0)},   \
    {group ".wear_exponent",   (at) + CM_LAW_WEAR,   &cm_wear_exponent,   DEFAULT(0)},   \
    CORRECTIONS(group, (at) + CM_LAW_CORRECTIONS)

#define TAYLOR .choice = LIFE_LAW, 0
#define KNOWN .choice = LIFE_LAW, 1

static const cm_field material[] = {
    {"cohesion",          CM_COHESION,              CM_Q(COHESION)},
    {"internal_friction", CM_INTERNAL_FRICTION,     CM_Q(INTERNAL_FRICTION)},
    {"yield_stress",      CM_YIELD_STRESS,          CM_Q(YIELD_STRESS)},
    {"tensile_strength",  CM_TENSILE_STRENGTH,      CM_Q(TENSILE_STRENGTH)},
    {"elongation",        CM_ELONGATION,            CM_Q(ELONGATION)},
    {"blue_brittleness",  CM_BLUE_BRITTLENESS,      CM_Q(BLUE_BRITTLENESS), DEFAULT(0)},
    {"hardness",          CM_HARDNESS,              CM_Q(HARDNESS)},
    {"friction_shift",    CM_FRICTION_SHIFT,        CM_Q(FRICTION_SHIFT)},
    {"density",           CM_DENSITY,               CM_Q(DENSITY)},
    {"viscosity",         CM_VISCOSITY,             CM_Q(VISCOSITY)},
    {"diffusivity",       CM_DIFFUSIVITY,           CM_Q(DIFFUSIVITY)},
    {"conductivity",      CM_CONDUCTIVITY_AT_ZERO,  CM_Q(CONDUCTIVITY),  CM_LINEAR},
    {"specific_heat",     CM_SPECIFIC_HEAT_AT_ZERO, CM_Q(SPECIFIC_HEAT), CM_LINEAR},
    {"built_up_edge",     CM_BUILT_UP_EDGE,         CM_Q(SPEED),         CM_BAND},

    COMPONENT("power_law.tangential", CM_TANGENTIAL),
    COMPONENT("power_law.radial", CM_RADIAL),
    COMPONENT("power_law.axial", CM_AXIAL),
    CORRECTIONS("power_law", CM_SHARED_CORRECTIONS),
    {"power_law.range.speed",      CM_POWER_LAW_SPEEDS,      CM_Q(SPEED),      CM_BAND},
    {"power_law.range.rake",       CM_POWER_LAW_RAKES,       CM_Q(RAKE),       CM_BAND},
    {"power_law.range.feed",       CM_POWER_LAW_FEEDS,       CM_Q(FEED),       CM_BAND},
    {"power_law.range.depth",      CM_POWER_LAW_DEPTHS,      CM_Q(DEPTH),      CM_BAND},
    {"power_law.range.plan_angle", CM_POWER_LAW_PLAN_ANGLES, CM_Q(PLAN_ANGLE), CM_BAND},
    {"power_law.range.nose_radius", CM_POWER_LAW_RADII,      CM_Q(NOSE_RADIUS), CM_BAND},
    {"power_law.range.flank_wear", CM_POWER_LAW_WEARS,       CM_Q(FLANK_WEAR), CM_BAND},

    {"kienzle.specific_force",  CM_KIENZLE_FORCE,       &cm_specific_force},
    {"kienzle.exponent",        CM_KIENZLE_EXPONENT,    &cm_kienzle_exponent},
    {"kienzle.range.rake",      CM_KIENZLE_RAKES,       CM_Q(RAKE),      CM_BAND},
    {"kienzle.range.thickness", CM_KIENZLE_THICKNESSES, CM_Q(THICKNESS), CM_BAND},
    {"kienzle.range.speed",     CM_KIENZLE_SPEEDS,      CM_Q(SPEED),     CM_BAND},

    {"similarity.coefficient",               CM_SIMILAR_COEFFICIENT, &cm_similarity_coefficient},
    {"similarity.slenderness_exponent",      CM_SIMILAR_SLENDERNESS, &cm_slenderness_exponent,
                                             DEFAULT(CM_SLENDERNESS_EXPONENT)},
    {"similarity.reynolds_exponent",         CM_SIMILAR_REYNOLDS,    &cm_reynolds_exponent,
                                             DEFAULT(CM_REYNOLDS_EXPONENT)},
    {"similarity.heat.coefficient",          CM_HEAT_COEFFICIENT,    &cm_heat_coefficient},
    {"similarity.heat.slenderness_exponent", CM_HEAT_SLENDERNESS,    &cm_slenderness_exponent},
    {"similarity.heat.peclet_exponent",      CM_HEAT_PECLET,         &cm_peclet_exponent},

    {"taylor.constant",       CM_TAYLOR_CONSTANT, &cm_taylor_constant, TAYLOR},
    {"taylor.exponent",       CM_TAYLOR_EXPONENT, &cm_taylor_exponent, TAYLOR},
    {"taylor.feed_exponent",  CM_TAYLOR_FEED,     &cm_feed_exponent,   DEFAULT(0), TAYLOR},
    {"taylor.depth_exponent", CM_TAYLOR_DEPTH,    &cm_depth_exponent,  DEFAULT(0), TAYLOR},
    {"taylor.range.speed",    CM_TAYLOR_SPEEDS,   CM_Q(SPEED),         CM_BAND, TAYLOR},
    {"taylor.range.feed",     CM_TAYLOR_FEEDS,    CM_Q(FEED),          CM_BAND, TAYLOR},
    {"taylor.range.depth",    CM_TAYLOR_DEPTHS,   CM_Q(DEPTH),         CM_BAND, TAYLOR},
    {"taylor.range.life",     CM_TAYLOR_LIVES,    CM_Q(LIFE),          CM_BAND, TAYLOR},

    {"known_life.life",              CM_KNOWN_LIFE,              CM_Q(LIFE),            KNOWN},
    {"known_life.speed",             CM_KNOWN_SPEED,             CM_Q(SPEED),           KNOWN},
    {"known_life.depth",             CM_KNOWN_DEPTH,             CM_Q(DEPTH),           KNOWN},
    {"known_life.feed",              CM_KNOWN_FEED,              CM_Q(FEED),            KNOWN},
    {"known_life.life_exponent",     CM_KNOWN_EXPONENT,          &cm_life_exponent,     KNOWN},
    {"known_life.diffusivity_ratio", CM_KNOWN_DIFFUSIVITY_RATIO, &cm_diffusivity_ratio, DEFAULT(1), KNOWN},
    {"known_life.strength_ratio",    CM_KNOWN_STRENGTH_RATIO,    &cm_strength_ratio,    DEFAULT(1), KNOWN},
    {"known_life.strength_exponent", CM_KNOWN_STRENGTH_EXPONENT, &cm_strength_exponent, DEFAULT(0), KNOWN},

    {"johnson_cook.A",                     CM_JC_A,         &jc_a},
    {"johnson_cook.B",                     CM_JC_B,         &jc_b},
    {"johnson_cook.n",                     CM_JC_N,         &jc_n},
    {"johnson_cook.C",                     CM_JC_C,         &jc_c},
    {"johnson_cook.m",                     CM_JC_M,         &jc_m},
    {"johnson_cook.reference_rate",        CM_JC_RATE,      &jc_rate, DEFAULT(1)},
    {"johnson_cook.reference_temperature", CM_JC_REFERENCE, &jc_reference},
    {"johnson_cook.melting_temperature",   CM_JC_MELTING,   &jc_melting},

    {"oxley.eta",                CM_ETA,                &eta,        DEFAULT(CM_OXLEY_ETA)},
    {"oxley.psi",                CM_PSI,                &psi,        DEFAULT(CM_OXLEY_PSI)},
    {"oxley.edge_cutting_force", CM_EDGE_CUTTING_FORCE, &edge_force, DEFAULT(0)},
    {"oxley.edge_thrust_force",  CM_EDGE_THRUST_FORCE,  &edge_force, DEFAULT(0)},
    {"oxley.range.speed",        CM_OXLEY_SPEEDS,       CM_Q(SPEED),     CM_BAND},
    {"oxley.range.thickness",    CM_OXLEY_THICKNESSES,  CM_Q(THICKNESS), CM_BAND},
    {"oxley.range.rake",         CM_OXLEY_RAKES,        CM_Q(RAKE),      CM_BAND},
};
/* clang-format on */

const cm_object_type cm_object_types[CM_OBJECT_COUNT] = {
    [CM_TOOL] = {"tool", tool, CM_COUNT(tool)},
    [CM_MATERIAL] = {"material", material, CM_COUNT(material)},
    [CM_MODE] = {"mode", mode, CM_COUNT(mode)},
};

void cm_values_clear(cm_values *values)
{
    for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++)
        values->of[variable] = NAN;
}

void cm_values_merge(cm_values *values, const cm_values *more)
{
#pragma omp simd
    for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++) {
        double own = values->of[variable], other = more->of[variable];
        values->of[variable] = isnan(own) ? other : own;
    }
}

const cm_field *cm_field_find(cm_object_kind kind, const char *path)
{
    const cm_object_type *type = &cm_object_types[kind];
    for (size_t i = 0; i < type->count; i++)
        if (strcmp(type->fields[i].path, path) == 0)
            return &type->fields[i];
    return NULL;
}

bool cm_field_within(const cm_field *field, const char *path)
{
    size_t length = strlen(path);
    return strncmp(field->path, path, length) == 0 &&
           (field->path[length] == '\0' || field->path[length] == '.');
}

bool cm_fields_are_alternatives(const cm_field *one, const cm_field *other)
{
    return one->choice != 0 && one->choice == other->choice && one->side != other->side;
}

bool cm_is_group(cm_object_kind kind, const char *path)
{
    const cm_object_type *type = &cm_object_types[kind];
    for (size_t i = 0; i < type->count; i++)
        if (cm_field_within(&type->fields[i], path) && strcmp(type->fields[i].path, path) != 0)
            return true;
    return false;
}

const char *cm_choice_words(const cm_field *field)
{
    static const char *const words[] = {
        [SECTION] = "a cut has feed and depth (turning), or thickness and width (orthogonal)",
        [SPEED] = "with a diameter, one follows from the other",
        [FRICTION] = "one follows from the other",
        [THICKENING] = "the thickening is cut_length over chip_length",
        [LIFE_LAW] = "a material has one life law",
    };
    return words[field->choice];
}

double cm_field_value(const cm_field *field, const cm_values *values)
{
    double value = values->of[field->variable];
    return isnan(value) && field->has_default ? field->default_value : value;
}

bool cm_field_agrees(const cm_field *field, const cm_values *one, const cm_values *other)
{
    double value = cm_field_value(field, one), other_value = cm_field_value(field, other);
    if (isnan(value) || isnan(other_value))
        return isnan(value) && isnan(other_value);
    return value == other_value && (field->shape == CM_NUMBER ||
                                    one->of[field->variable + 1] == other->of[field->variable + 1]);
}

void cm_field_unset(const cm_field *field, cm_values *values)
{
    values->of[field->variable] = NAN;
    if (field->shape != CM_NUMBER)
        values->of[field->variable + 1] = NAN;
}

void cm_field_unset_alternatives(const cm_field *field, cm_values *values)
{
    for (size_t kind = 0; field->choice != 0 && kind < CM_OBJECT_COUNT; kind++)
        for (size_t i = 0; i < cm_object_types[kind].count; i++)
            if (cm_fields_are_alternatives(field, &cm_object_types[kind].fields[i]))
                cm_field_unset(&cm_object_types[kind].fields[i], values);
}
