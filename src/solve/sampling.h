/* Seeded Monte Carlo: drawing an input's values, and weighing its part in a result's scatter. */
#ifndef CM_SOLVE_SAMPLING_H
#define CM_SOLVE_SAMPLING_H

#include "core/quantity.h"

#include <stdint.h>

typedef struct {
    enum { CM_NORMAL, CM_UNIFORM } shape;
    double centre, size; /* the standard deviation, or half the width */
} cm_spread;

/* A stream that depends on the seed and the name, and not on what else is drawn. */
uint64_t cm_stream(uint64_t seed, const char *name);

/* Draws again any value that is not physically possible, and returns the share that was. The centre
 * must be possible. Returns NaN, and leaves the values unspecified, if hardly any value is. */
double cm_draw(const cm_spread *spread, const cm_range *possible, uint64_t stream, double *values,
               size_t count);

/* Sobol's total effect by Jansen's estimator: the share of the variance of `base` that would go if
 * one input were known, from the results with that input alone drawn afresh. NaN without variance.
 */
double cm_total_effect(const double *base, const double *redrawn, size_t count);

#endif
