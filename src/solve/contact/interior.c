/* On the boundary, displacement and load give Muskhelishvili's potential φ directly:
 *
 *     (κ + 1) dφ = d(2G u) + df,  where df = i t ds
 *
 * and Cauchy's integral carries it inside. Its kernels are one order less singular than those of
 * Somigliana's identity for stress, so it stays accurate close to the boundary. */
#include "solve/contact/interior.h"

#include "core/maths.h"
#include "solve/contact/quadrature.h"

/* A point this near an element, as a share of the element's length, is taken to be on it. */
#define ON_ELEMENT 1e-4

/* Rates per unit of u. */
typedef struct {
    double complex force, potential; /* df and dφ */
} rates;

static rates rates_at(const cm_mesh *mesh, const cm_element *element, const double *basis)
{
    double complex load = 0;
    double complex gradient = 0;
    for (int i = 0; i < mesh->nodes.count; i++) {
        load += basis[i] * element->load[i];
        gradient += basis[i] * element->gradient[i];
    }
    return (rates){I * load, (gradient + I * load) * (1 / (cm_mesh_kappa(mesh) + 1))};
}

/* From σx + σy and σy − σx + 2i τxy. */
static cm_stress from_kolosov(double sum, double complex deviator)
{
    return (cm_stress){(sum - creal(deviator)) / 2, (sum + creal(deviator)) / 2,
                       cimag(deviator) / 2};
}

static cm_stress boundary_stress(const cm_mesh *mesh, const cm_element *element, double u)
{
    double basis[CM_GAUSS_MOST];
    cm_gauss_basis(&mesh->nodes, u, basis);
    rates rate = rates_at(mesh, element, basis);
    double complex tangent = cm_element_tangent(element);
    double complex step = tangent * cm_element_stretch(element, u);
    double sum = 4 * creal(rate.potential / step);
    double complex turned = 2 * conj(rate.force / step) - sum; /* the deviator, in its own axes */
    return from_kolosov(sum, turned * conj(tangent * tangent));
}

typedef struct {
    const cm_mesh *mesh;
    const cm_element *element;
    double complex potential, deviator; /* 2πi times φ′, and times conj(z) φ″ + ψ′ */
} cauchy_sums;

static void add_cauchy(void *sum, const cm_abscissa *at, double complex reach)
{
    cauchy_sums *of = sum;
    rates rate = rates_at(of->mesh, of->element, at->basis);
    double complex inverse = conj(reach) / cm_dot(reach, reach);
    of->potential += at->weight * inverse * rate.potential;
    of->deviator += at->weight * inverse *
                    (conj(rate.force - rate.potential) - conj(reach) * inverse * rate.potential);
}

/* The u at which the point lies on the element, or NaN. */
static double foot_on(const cm_element *element, double complex point)
{
    double complex local = (point - element->anchor) * conj(element->direction);
    double start = cm_element_distance(element, 0);
    double end = cm_element_distance(element, 1);
    double along = fmin(fmax(creal(local), fmin(start, end)), fmax(start, end));
    double scale = element->power > 1 ? fmin(along, fabs(end - start)) : fabs(end - start);
    if (!(cabs(local - along) < ON_ELEMENT * scale))
        return NAN;
    return cm_element_coordinate(element, along);
}

cm_stress cm_interior_stress(const cm_mesh *mesh, int region, double complex point)
{
    cauchy_sums sums = {mesh};
    for (int index = 0; index < mesh->count; index++) {
        const cm_element *element = sums.element = &mesh->elements[index];
        if (element->region != region)
            continue;
        double u = foot_on(element, point);
        if (!isnan(u))
            return boundary_stress(mesh, element, u);
        cm_quadrature quadrature = cm_quadrature_of(element, &mesh->nodes, &mesh->quadrature);
        cm_integrate_past(&quadrature, (cm_place){point}, add_cauchy, &sums);
    }
    return from_kolosov(2 * cimag(sums.potential) / CM_PI, sums.deviator / (I * CM_PI));
}
