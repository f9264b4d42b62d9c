/* Where a solution needs the tool to pull on the chip. */
#ifndef CM_SOLVE_CONTACT_TENSION_H
#define CM_SOLVE_CONTACT_TENSION_H

#include "solve/contact/numerical.h"

/* The pressure changes sign about once in three chip thicknesses, and once near the edge. */
enum { CM_MOST_TENSION_ZONES = 8 };

typedef struct {
    double from, to; /* distances from the edge */
    double share;    /* the pull, over the normal force */
} cm_tension_zone;

typedef struct {
    int count;
    cm_tension_zone zones[CM_MOST_TENSION_ZONES];
} cm_tension;

/* Tension nearer the edge than the first station is not looked for. */
cm_tension cm_contact_tension(const cm_contact *contact);

#endif
