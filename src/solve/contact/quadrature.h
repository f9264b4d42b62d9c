/* Integration over an element's u of functions that are singular at a target near it or on it. */
#ifndef CM_SOLVE_CONTACT_QUADRATURE_H
#define CM_SOLVE_CONTACT_QUADRATURE_H

#include "solve/contact/element.h"

typedef struct {
    double u, weight;
    double distance, stretch;
    double basis[CM_GAUSS_MOST]; /* each node's polynomial */
} cm_abscissa;

/* Most targets are far enough for one rule over the whole element, so its points are kept. */
typedef struct {
    const cm_element *element;
    const cm_gauss *nodes, *rule;
    cm_abscissa whole[CM_GAUSS_MOST];
} cm_quadrature;

cm_quadrature cm_quadrature_of(const cm_element *element, const cm_gauss *nodes,
                               const cm_gauss *rule);

/* Receives one point of the rule; `reach` is the vector from the target to it. */
typedef void cm_integrand(void *sum, const cm_abscissa *at, double complex reach);

/* For a target off the element. */
void cm_integrate_past(const cm_quadrature *quadrature, cm_place target, cm_integrand *integrand,
                       void *sum);

/* For a target on it at `u`, where the singularity is at worst logarithmic. */
void cm_integrate_through(const cm_quadrature *quadrature, double u, cm_integrand *integrand,
                          void *sum);

#endif
