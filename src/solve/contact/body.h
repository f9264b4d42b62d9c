/* The shape of chip and workpiece, and its mesh.
 *
 * Lengths are in chip thicknesses. The cutting edge is the origin, x runs along the machined
 * surface away from the uncut material, and y runs into the workpiece. */
#ifndef CM_SOLVE_CONTACT_BODY_H
#define CM_SOLVE_CONTACT_BODY_H

#include <stdbool.h>

#include "solve/contact/mesh.h"

enum { CM_CORNER_EDGE, CM_CORNER_ROOT, CM_CORNER_SEPARATION };

typedef struct {
    double complex along; /* the rake face, from the edge */
    double complex root;  /* where the uncut surface meets the back of the chip */
    double length;        /* of the contact */
    double tip;           /* how far from the edge the chip is cut off */
    int joints;           /* across the chip, evenly spaced; region n lies beyond the nth */
    double first_joint, joint_spacing;
} cm_body;

cm_body cm_body_of(double thickening, double length, double rake);

/* Adds the body's corners and sides to an empty mesh. */
void cm_body_mesh(const cm_body *body, cm_mesh *mesh);

/* Whether the point is in the material, or no further than `slack` outside it. */
bool cm_body_contains(const cm_body *body, double complex point, double slack);

/* The region of a point in the material; -1 beyond the chip's tip, where there is no stress. */
int cm_body_region(const cm_body *body, double complex point);

#endif
