#include "solve/model/oxley.h"

#include "core/formulas.h"

enum { ARGUMENT_COUNT = 22, STATE_COUNT = 14 };

/* After a flag for each warning come two that let a sweep say why it has gaps. */
enum { NO_EQUILIBRIUM = CM_OXLEY_WARNING_COUNT, REFUSED, FLAG_COUNT };

/* In the order of the first rule below. */
static cm_oxley_input input_from(const double *in)
{
    return (cm_oxley_input){
        .speed = in[0],
        .thickness = in[1],
        .width = in[2],
        .rake = in[3],
        .temperature = in[4],
        .johnson_cook = {in[5], in[6], in[7], in[8], in[9], in[10], in[11], in[12]},
        .density = in[13],
        .conductivity = {in[14], in[15]},
        .specific_heat = {in[16], in[17]},
        .eta = in[18],
        .psi = in[19],
        .edge_cutting_force = in[20],
        .edge_thrust_force = in[21],
    };
}

static cm_oxley_status solve(const double *in, cm_oxley_state *state)
{
    cm_oxley_input input = input_from(in);
    return cm_oxley_solve(&input, state);
}

static void point(const cm_formula *formula, const double *in, double *out)
{
    (void)formula;
    cm_oxley_state state = {0};
    cm_oxley_status status = solve(in, &state);
    bool solved = status == CM_OXLEY_SOLVED;
    const double results[STATE_COUNT] = {
        state.shear_angle,    state.friction_angle,      state.cutting_force,
        state.thrust_force,   state.sharp_cutting_force, state.sharp_thrust_force,
        state.friction_force, state.normal_force,        state.chip_thickness,
        state.contact_length, state.shear_temperature,   state.interface_temperature,
        state.zone_ratio,     state.layer_ratio,
    };
    for (size_t k = 0; k < STATE_COUNT; k++)
        out[k] = solved ? cm_finite(results[k]) : NAN;
    for (unsigned warning = 0; warning < CM_OXLEY_WARNING_COUNT; warning++)
        out[STATE_COUNT + warning] = state.warnings >> warning & 1;

    bool missing = false;
    for (size_t k = 0; k < ARGUMENT_COUNT; k++)
        missing = missing || isnan(in[k]);
    out[STATE_COUNT + NO_EQUILIBRIUM] = !solved && status < CM_OXLEY_BAD_CUT;
    out[STATE_COUNT + REFUSED] = status >= CM_OXLEY_BAD_CUT && !missing;
}

static const char *explain(const cm_formula *formula, const double *in)
{
    (void)formula;
    cm_oxley_state state;
    return cm_oxley_status_words(solve(in, &state));
}

static const char *warning_words(cm_variable flag)
{
    return cm_oxley_warning_words((cm_oxley_warning)(flag - CM_FLAGS));
}

static const cm_formula solver = {.argument_count = ARGUMENT_COUNT,
                                  .result_count = STATE_COUNT + FLAG_COUNT,
                                  .point = point,
                                  .explain = explain};

_Static_assert(CM_OXLEY_WARNING_COUNT == 4, "each warning needs a flag and a caution below");

/* clang-format off */
static const cm_rule rules[] = {
    {&solver,
     {CM_SPEED, CM_THICKNESS, CM_WIDTH, CM_RAKE, CM_TEMPERATURE,
      CM_JC_A, CM_JC_B, CM_JC_N, CM_JC_C, CM_JC_M, CM_JC_RATE, CM_JC_REFERENCE, CM_JC_MELTING,
      CM_DENSITY, CM_CONDUCTIVITY_AT_ZERO, CM_CONDUCTIVITY_SLOPE, CM_SPECIFIC_HEAT_AT_ZERO,
      CM_SPECIFIC_HEAT_SLOPE, CM_ETA, CM_PSI, CM_EDGE_CUTTING_FORCE, CM_EDGE_THRUST_FORCE},
     {CM_SHEAR_ANGLE, CM_FRICTION_ANGLE, CM_CUTTING_FORCE, CM_THRUST_FORCE, CM_SHARP_CUTTING_FORCE,
      CM_SHARP_THRUST_FORCE, CM_FRICTION_FORCE, CM_NORMAL_FORCE, CM_CHIP_THICKNESS,
      CM_CONTACT_LENGTH, CM_SHEAR_TEMPERATURE, CM_INTERFACE_TEMPERATURE, CM_ZONE_RATIO,
      CM_LAYER_RATIO, CM_FLAGS, CM_FLAGS + 1, CM_FLAGS + 2, CM_FLAGS + 3,
      CM_FLAGS + NO_EQUILIBRIUM, CM_FLAGS + REFUSED}},
    /* The edge force does not pass through the shear plane. */
    {&cm_force_on_shear_plane, {CM_SHARP_CUTTING_FORCE, CM_SHARP_THRUST_FORCE, CM_SHEAR_ANGLE},
                               {CM_SHEAR_FORCE, CM_SHEAR_NORMAL_FORCE}},
    {NULL},
};
/* clang-format on */

#define TUNED_RANGE "the range to which Oxley's theory was fitted"

static const cm_caution cautions[] = {
    {CM_CAUTION_FLAG, CM_FLAGS, .words_of = warning_words},
    {CM_CAUTION_FLAG, CM_FLAGS + 1, .words_of = warning_words},
    {CM_CAUTION_FLAG, CM_FLAGS + 2, .words_of = warning_words},
    {CM_CAUTION_FLAG, CM_FLAGS + 3, .words_of = warning_words},
    {CM_CAUTION_FLAG, CM_FLAGS + NO_EQUILIBRIUM, 0, "the theory finds no equilibrium"},
    {CM_CAUTION_FLAG, CM_FLAGS + REFUSED, 0,
     "the workpiece is not below its melting point, or a thermal property is not above 0 up to it"},
    {CM_CAUTION_OUTSIDE, CM_SPEED, CM_OXLEY_SPEEDS, TUNED_RANGE},
    {CM_CAUTION_OUTSIDE, CM_THICKNESS, CM_OXLEY_THICKNESSES, TUNED_RANGE},
    {CM_CAUTION_OUTSIDE, CM_RAKE, CM_OXLEY_RAKES, TUNED_RANGE},
    {CM_CAUTION_END},
};

const cm_model cm_oxley_model = {"oxley", {rules}, cautions};

cm_oxley_input cm_oxley_input_of(const cm_plan *plan)
{
    double in[ARGUMENT_COUNT];
    for (size_t k = 0; k < ARGUMENT_COUNT; k++)
        in[k] = plan->batch.slots[plan->slots[rules[0].in[k]]].value;
    return input_from(in);
}
