/* Buckingham's method in exact rational arithmetic. */
#ifndef CM_SOLVE_GROUPS_H
#define CM_SOLVE_GROUPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CM_BASE_DIMENSIONS = 4 }; /* mass, length, time and temperature */

typedef struct {
    int64_t numerator, denominator;
} cm_rational;

typedef struct {
    cm_rational of[CM_BASE_DIMENSIONS];
} cm_powers;

/* The repeating quantities: each is the first whose dimension those before it cannot form. */
typedef struct {
    size_t rank;
    size_t members[CM_BASE_DIMENSIONS];
} cm_basis;

/* Finds the basis, and rewrites each quantity's powers of the base dimensions as powers of the
 * basis's members, in lowest terms with a positive denominator. False when a fraction does not fit
 * in 64 bits or has no value; the powers are then unspecified. */
bool cm_groups_reduce(cm_powers *quantities, size_t count, cm_basis *basis);

#endif
