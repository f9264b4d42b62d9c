/* The chip shears on the rake face in whichever plastic layer is weakest. A layer is named by the
 * logarithm of its thickness over the chip's: a sample has that as x, and its flow stress. */
#ifndef CM_SOLVE_OXLEY_LAYER_H
#define CM_SOLVE_OXLEY_LAYER_H

#include "solve/oxley/zones.h"
#include "solve/scalar.h"

typedef enum { CM_CHIP_YIELDS, CM_CHIP_HOLDS, CM_CHIP_UNDECIDED } cm_chip_verdict;

/* Whether any layer gives way under this stress, as far as a few of them can tell. */
cm_chip_verdict cm_oxley_judge_chip(const cm_oxley_zone *zone, double stress);

cm_sample cm_oxley_weakest_layer(cm_oxley_zone *zone);

/* Quicker: the weakest in the valley of a layer that was weakest at a nearby shear angle. */
cm_sample cm_oxley_follow_layer(cm_oxley_zone *zone, double log_ratio);

bool cm_oxley_layer_on_bound(double log_ratio);

#endif
