/* A straight boundary element. Points and vectors are complex numbers.
 *
 * The element lies on a ray from an anchor, at the distances t^power for t between `from` and `to`.
 * Displacement and load are polynomials in t, so a power above 1 gives them the fractional powers
 * of distance that they have near a corner. Positions are kept as anchor and offset, because the
 * smallest elements would be lost in the rounding of their sum. */
#ifndef CM_SOLVE_CONTACT_ELEMENT_H
#define CM_SOLVE_CONTACT_ELEMENT_H

#include <complex.h>

#include "solve/contact/gauss.h"

typedef enum {
    CM_SIDE_FREE,
    CM_SIDE_CLAMPED,
    CM_SIDE_PUNCH,
    CM_SIDE_JOINT, /* bonded to an element of another region */
} cm_side_kind;

typedef struct {
    double complex anchor, offset;
} cm_place;

/* The local coordinate u runs from 0 at `from` to 1 at `to`, with the material on its left. */
typedef struct {
    double complex anchor, direction;
    double from, to;
    int power;
    cm_side_kind kind;
    int region;
    int twin; /* a joint's other element, which runs the opposite way */

    /* The solution at the nodes, per unit of u. */
    double complex gradient[CM_GAUSS_MOST]; /* of displacement, times twice the shear modulus */
    double complex load[CM_GAUSS_MOST];     /* force */
} cm_element;

/* Distance from the anchor, and length per unit of u. */
double cm_element_distance(const cm_element *element, double u);
double cm_element_stretch(const cm_element *element, double u);

/* The u at a distance from the anchor. */
double cm_element_coordinate(const cm_element *element, double distance);

cm_place cm_element_place(const cm_element *element, double u);
double complex cm_element_tangent(const cm_element *element);
double complex cm_element_normal(const cm_element *element); /* out of the material */

static inline double complex cm_position(cm_place place)
{
    return place.anchor + place.offset;
}

static inline double cm_dot(double complex a, double complex b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

#endif
