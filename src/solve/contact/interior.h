/* The stress at a point of a solved mesh's body. */
#ifndef CM_SOLVE_CONTACT_INTERIOR_H
#define CM_SOLVE_CONTACT_INTERIOR_H

#include "solve/contact/mesh.h"

/* Tension is positive. */
typedef struct {
    double xx, yy, xy;
} cm_stress;

/* The point is inside the region or on its boundary, and not one of the mesh's corners. */
cm_stress cm_interior_stress(const cm_mesh *mesh, int region, double complex point);

#endif
