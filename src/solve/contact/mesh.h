/* Divides the straight sides of a body into elements that shrink towards its singular points. */
#ifndef CM_SOLVE_CONTACT_MESH_H
#define CM_SOLVE_CONTACT_MESH_H

#include "solve/contact/element.h"

enum { CM_MOST_CORNERS = 3 };

/* A point of the boundary where the stress or its gradient is infinite. */
typedef struct {
    double complex at;
    int power;    /* of the elements around it */
    double depth; /* the innermost element's length, as a share of the graded zone */
} cm_corner;

/* A body of one or more regions, each bounded by a closed loop of elements. Region 0 is held by
 * its clamped sides. The punch's elements follow each other from the point where the body leaves
 * the punch to the origin. */
typedef struct {
    cm_element *elements; /* NULL only counts them */
    int count;
    int region;     /* that new elements join */
    double density; /* 1 by default; 2 halves every element */
    cm_corner corners[CM_MOST_CORNERS];
    int corner_count;
    cm_gauss nodes, quadrature;
    double friction, poisson;
} cm_mesh;

/* Adds a side with the material on its left, in elements no longer than `longest`. An end that is
 * one of the mesh's corners is graded. */
void cm_mesh_add_side(cm_mesh *mesh, cm_side_kind kind, double complex start, double complex end,
                      double longest);

/* Closes a half-plane whose surface has been meshed from `left` to `right`, rising in x: the
 * surface runs on for a million times that width, and there the body is clamped. */
void cm_mesh_close_half_plane(cm_mesh *mesh, double complex left, double complex right);

/* Pairs the elements of the joints, once all sides are in. */
void cm_mesh_bond_joints(cm_mesh *mesh);

/* The length of the two elements that touch a corner. */
double cm_mesh_innermost(const cm_mesh *mesh, const cm_corner *corner);

/* Muskhelishvili's constant in plane stress. */
static inline double cm_mesh_kappa(const cm_mesh *mesh)
{
    return (3 - mesh->poisson) / (1 + mesh->poisson);
}

#endif
