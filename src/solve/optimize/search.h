/* The best speed and feed under limits. It knows no law: modes are judged through a callback. */
#ifndef CM_SOLVE_OPTIMIZE_SEARCH_H
#define CM_SOLVE_OPTIMIZE_SEARCH_H

#include <stdbool.h>

typedef struct {
    double low, high;
} cm_span;

typedef struct {
    double speed, feed;
    double excess; /* the share by which its worst limit is broken: at most 0 if none is */
    double objective;
} cm_candidate;

typedef struct {
    cm_span speeds, feeds; /* above 0; either may be a single value */
    /* Sets the excess and the objective, to infinity rather than NaN. */
    void (*judge)(void *context, cm_candidate *candidate);
    void *context;
} cm_mode_search;

/* Less excess is better, and where there is none, a lower objective. */
bool cm_is_better(const cm_candidate *one, const cm_candidate *other);

/* The best mode, which is the nearest to meeting the limits if none does. */
cm_candidate cm_search_modes(const cm_mode_search *search);

#endif
