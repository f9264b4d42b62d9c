/* The pressure very near the tip of an elastic wedge that has one face free and slides on a rigid
 * plane with the other, against friction that drags it towards the tip. */
#ifndef CM_SOLVE_CONTACT_WEDGE_H
#define CM_SOLVE_CONTACT_WEDGE_H

#include <complex.h>

/* The force between the tip and a distance s is a sum of powers of s. These are the lowest two:
 * both real and rising, or under high friction a conjugate pair, which makes the pressure
 * oscillate. */
typedef struct {
    double complex power[2];
} cm_wedge;

/* For the wedges of a cutting edge, from 250 to 300 degrees. */
cm_wedge cm_wedge_of(double angle, double friction, double kappa);

/* What is known at one distance from the tip. */
typedef struct {
    double distance, force, pressure;
} cm_wedge_load;

/* The load at a distance nearer the tip than a known one. */
cm_wedge_load cm_wedge_continue(const cm_wedge *wedge, cm_wedge_load known, double distance);

#endif
