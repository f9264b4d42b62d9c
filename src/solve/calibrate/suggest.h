/* The cut that would teach a calibration most. */
#ifndef CM_SOLVE_CALIBRATE_SUGGEST_H
#define CM_SOLVE_CALIBRATE_SUGGEST_H

#include "solve/calibrate/surface.h"

/* Searches a grid over the box from `low` to `high`, whose bounds are NaN for an unknown input.
 * A test tells most where its outcome is least certain, so the best has the greatest entropy,
 * summed over the surfaces that have members. False if they predict nowhere in the box. */
bool cm_suggest_test(const cm_surface surfaces[CM_RESPONSE_COUNT], const cm_oxley_input *material,
                     const double low[CM_INPUT_COUNT], const double high[CM_INPUT_COUNT],
                     double best[CM_INPUT_COUNT]);

#endif
