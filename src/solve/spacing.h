/* Evenly spaced values that end exactly on `first` and `last`. A single value is `first`. */
#ifndef CM_SOLVE_SPACING_H
#define CM_SOLVE_SPACING_H

#include <stddef.h>

void cm_space_evenly(double first, double last, size_t count, double *values);

/* With equal ratios; both ends are above 0. */
void cm_space_by_ratio(double first, double last, size_t count, double *values);

#endif
