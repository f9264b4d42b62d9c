/* Gauss-Legendre points on [0, 1], for quadrature and as the nodes of a polynomial. */
#ifndef CM_SOLVE_CONTACT_GAUSS_H
#define CM_SOLVE_CONTACT_GAUSS_H

enum { CM_GAUSS_MOST = 8 };

typedef struct {
    int count;
    double point[CM_GAUSS_MOST]; /* rising */
    double weight[CM_GAUSS_MOST];
    double scale[CM_GAUSS_MOST]; /* makes each Lagrange polynomial 1 at its own point */
} cm_gauss;

cm_gauss cm_gauss_rule(int count);

/* The Lagrange polynomial of each point, and its derivative, at u. */
void cm_gauss_basis(const cm_gauss *rule, double u, double values[CM_GAUSS_MOST]);
void cm_gauss_basis_slopes(const cm_gauss *rule, double u, double slopes[CM_GAUSS_MOST]);

#endif
