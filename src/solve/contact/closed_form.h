/* The published pressure on the rake face, for zero rake without friction: Muskhelishvili's method
 * on a conformal map of the upper half-plane, in which the rake face is ξ < d.
 *
 * Distances from the edge are in chip thicknesses, and the normal force per unit width is 1. */
#ifndef CM_SOLVE_CONTACT_CLOSED_FORM_H
#define CM_SOLVE_CONTACT_CLOSED_FORM_H

#include "solve/contact/gauss.h"

/* |m| grows as exp(π length), and its square must remain a number. */
#define CM_CLOSED_FORM_SHORTEST 1e-12
#define CM_CLOSED_FORM_LONGEST 100.0

#define CM_CLOSED_FORM_EDGE_EXPONENT (-2.0 / 3)

typedef struct {
    double thickening, length;
    double d, m;       /* ξ at the edge, and where the chip leaves */
    double a1, a3, i;  /* the paper's A1, A3 and I */
    double separation; /* θ where the chip leaves */
    double centre;
    cm_gauss quadrature;
} cm_closed_form;

cm_closed_form cm_closed_form_solve(double thickening, double length);

/* The distance that a ξ of at most d maps to, and the ξ of a distance. */
double cm_closed_form_map(const cm_closed_form *form, double xi);
double cm_closed_form_inverse_map(const cm_closed_form *form, double distance);

/* For distances above 0 and below the contact's length. */
double cm_closed_form_pressure(const cm_closed_form *form, double distance);
double cm_closed_form_load_fraction(const cm_closed_form *form, double distance);

#endif
