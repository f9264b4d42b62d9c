/* The measured runs that a law is fitted to, and which of them repeat one condition. */
#ifndef CM_SOLVE_FIT_RUNS_H
#define CM_SOLVE_FIT_RUNS_H

#include "core/quantity.h"

typedef struct {
    size_t count;
    const double *of[CM_QUANTITY_COUNT]; /* columns with no NaN; NULL where there is none */

    /* Set by cm_fit_find_conditions, in room that the caller gives: a number for each run. */
    size_t *condition;
    size_t conditions;
    bool varied[CM_QUANTITY_COUNT];
} cm_fit_runs;

/* In bytes; the memory must be aligned for double. */
size_t cm_fit_conditions_workspace(size_t runs);

/* Runs are one condition when each setting of the tool and the mode agrees to 2 %, and the rake to
 * 0.2 deg: a speed that was measured rather than set is never quite the same twice. */
void cm_fit_find_conditions(cm_fit_runs *runs, void *workspace);

#endif
