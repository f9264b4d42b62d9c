/* Everything that has a value while a cut is worked out. The named quantities come first, under
 * their own ids; then the other fields of the three objects; then what passes between steps. */
#ifndef CM_SOLVE_MODEL_VARIABLES_H
#define CM_SOLVE_MODEL_VARIABLES_H

#include "core/quantity.h"

typedef unsigned short cm_variable;

enum { CM_CORRECTION_COUNT = 6, CM_FLAG_COUNT = 8 };

/* Offsets within one component of the power law. */
enum {
    CM_LAW_COEFFICIENT,
    CM_LAW_DEPTH,
    CM_LAW_FEED,
    CM_LAW_SPEED,
    CM_LAW_RAKE,
    CM_LAW_RADIUS,
    CM_LAW_WEAR,
    CM_LAW_CORRECTIONS,
    CM_LAW_HALF_CORRECTED = CM_LAW_CORRECTIONS + CM_CORRECTION_COUNT,
    CM_LAW_CORRECTED,
    CM_LAW_SHARP,
    CM_LAW_EDGE_FACTOR,
    CM_LAW_SIZE
};

/* A band or a linear property takes two variables in a row. */
enum {
    CM_OBSERVED_FRICTION_ANGLE = CM_QUANTITY_COUNT,
    CM_OBSERVED_FRICTION,
    CM_OBSERVED_THICKENING,

    CM_CONDUCTIVITY_AT_ZERO,
    CM_CONDUCTIVITY_SLOPE,
    CM_SPECIFIC_HEAT_AT_ZERO,
    CM_SPECIFIC_HEAT_SLOPE,
    CM_BUILT_UP_EDGE,
    CM_BUILT_UP_EDGE_END,

    CM_TANGENTIAL,
    CM_RADIAL = CM_TANGENTIAL + CM_LAW_SIZE,
    CM_AXIAL = CM_RADIAL + CM_LAW_SIZE,
    CM_SHARED_CORRECTIONS = CM_AXIAL + CM_LAW_SIZE,
    CM_POWER_LAW_SPEEDS = CM_SHARED_CORRECTIONS + CM_CORRECTION_COUNT,
    CM_POWER_LAW_SPEEDS_END,
    CM_POWER_LAW_RAKES,
    CM_POWER_LAW_RAKES_END,
    CM_POWER_LAW_FEEDS,
    CM_POWER_LAW_FEEDS_END,
    CM_POWER_LAW_DEPTHS,
    CM_POWER_LAW_DEPTHS_END,
    CM_POWER_LAW_PLAN_ANGLES,
    CM_POWER_LAW_PLAN_ANGLES_END,

    CM_KIENZLE_FORCE,
    CM_KIENZLE_EXPONENT,
    CM_KIENZLE_RAKES,
    CM_KIENZLE_RAKES_END,
    CM_KIENZLE_THICKNESSES,
    CM_KIENZLE_THICKNESSES_END,
    CM_KIENZLE_SPEEDS,
    CM_KIENZLE_SPEEDS_END,

    CM_SIMILAR_COEFFICIENT,
    CM_SIMILAR_SLENDERNESS,
    CM_SIMILAR_REYNOLDS,
    CM_HEAT_COEFFICIENT,
    CM_HEAT_SLENDERNESS,
    CM_HEAT_PECLET,

    CM_TAYLOR_CONSTANT,
    CM_TAYLOR_EXPONENT,
    CM_TAYLOR_FEED,
    CM_TAYLOR_DEPTH,
    CM_TAYLOR_SPEEDS,
    CM_TAYLOR_SPEEDS_END,
    CM_TAYLOR_LIVES,
    CM_TAYLOR_LIVES_END,

    CM_KNOWN_LIFE,
    CM_KNOWN_SPEED,
    CM_KNOWN_DEPTH,
    CM_KNOWN_FEED,
    CM_KNOWN_EXPONENT,
    CM_KNOWN_DIFFUSIVITY_RATIO,
    CM_KNOWN_STRENGTH_RATIO,
    CM_KNOWN_STRENGTH_EXPONENT,

    CM_JC_A,
    CM_JC_B,
    CM_JC_N,
    CM_JC_C,
    CM_JC_M,
    CM_JC_RATE,
    CM_JC_REFERENCE,
    CM_JC_MELTING,
    CM_ETA,
    CM_PSI,
    CM_EDGE_CUTTING_FORCE,
    CM_EDGE_THRUST_FORCE,

    CM_ZERO,
    CM_LAW_FEED_OF_CUT,  /* feed and depth; an orthogonal cut is a turning cut with a square */
    CM_LAW_DEPTH_OF_CUT, /* shoulder, so there they are thickness and width */
    CM_THEORY_FRICTION,  /* the internal friction that a shear-plane theory takes */
    CM_THEORY_ANGLE,     /* its shear angle, real or not */
    CM_LOG_DEPTH,
    CM_LOG_FEED,
    CM_LOG_SPEED,
    CM_LOG_WEDGE,
    CM_STRENGTH_IN_CUT,
    CM_FEED_EXCESS,
    CM_OVERHEAT,
    CM_FLAGS, /* a model's own, for its cautions */

    CM_VARIABLE_COUNT = CM_FLAGS + CM_FLAG_COUNT
};

#endif
