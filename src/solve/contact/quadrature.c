#include "solve/contact/quadrature.h"

#include <stdbool.h>

#include "core/maths.h"

#define SHORTEST_PIECE 1e-12 /* only bounds the halving */
#define TOUCHING_PIECE 0.01  /* on either side of a target on the element */

typedef struct {
    const cm_quadrature *quadrature;
    double along, across; /* the target, from the anchor, in the ray's own axes */
    cm_integrand *integrand;
    void *sum;
} integration;

static cm_abscissa abscissa_at(const cm_quadrature *quadrature, double u, double weight)
{
    cm_abscissa at = {u, weight, cm_element_distance(quadrature->element, u),
                      cm_element_stretch(quadrature->element, u)};
    cm_gauss_basis(quadrature->nodes, u, at.basis);
    return at;
}

cm_quadrature cm_quadrature_of(const cm_element *element, const cm_gauss *nodes,
                               const cm_gauss *rule)
{
    cm_quadrature quadrature = {element, nodes, rule};
    for (int i = 0; i < rule->count; i++)
        quadrature.whole[i] = abscissa_at(&quadrature, rule->point[i], rule->weight[i]);
    return quadrature;
}

static void visit(const integration *job, const cm_abscissa *at)
{
    double complex local = at->distance - job->along - I * job->across;
    job->integrand(job->sum, at, job->quadrature->element->direction * local);
}

/* Gauss's rule is accurate on a piece that is no longer than its distance from the target. */
static bool is_clear_of_target(const integration *job, double low, double high)
{
    const cm_element *element = job->quadrature->element;
    double start = cm_element_distance(element, low) - job->along;
    double end = cm_element_distance(element, high) - job->along;
    double gap_squared = start * end <= 0 ? 0 : square(fabs(start) < fabs(end) ? start : end);
    double stretch = cm_element_stretch(element, start < end ? high : low);
    return square(stretch * (high - low)) <= 1.1 * (gap_squared + square(job->across));
}

static void integrate_piece(const integration *job, double low, double high)
{
    const cm_gauss *rule = job->quadrature->rule;
    double width = high - low;
    if (width > SHORTEST_PIECE && !is_clear_of_target(job, low, high)) {
        integrate_piece(job, low, low + width / 2);
        integrate_piece(job, low + width / 2, high);
    } else if (width == 1) {
        for (int i = 0; i < rule->count; i++)
            visit(job, &job->quadrature->whole[i]);
    } else {
        for (int i = 0; i < rule->count; i++) {
            cm_abscissa at =
                abscissa_at(job->quadrature, low + width * rule->point[i], width * rule->weight[i]);
            visit(job, &at);
        }
    }
}

/* Crowding the rule's points towards the target by their fourth power smooths a logarithm. */
static void integrate_from_target(const integration *job, double u, double width)
{
    const cm_gauss *rule = job->quadrature->rule;
    for (int i = 0; i < rule->count; i++) {
        double cube = rule->point[i] * square(rule->point[i]);
        cm_abscissa at = abscissa_at(job->quadrature, u + width * cube * rule->point[i],
                                     4 * cube * fabs(width) * rule->weight[i]);
        visit(job, &at);
    }
}

void cm_integrate_past(const cm_quadrature *quadrature, cm_place target, cm_integrand *integrand,
                       void *sum)
{
    const cm_element *element = quadrature->element;
    double complex local =
        (target.anchor - element->anchor + target.offset) * conj(element->direction);
    integrate_piece(&(integration){quadrature, creal(local), cimag(local), integrand, sum}, 0, 1);
}

void cm_integrate_through(const cm_quadrature *quadrature, double u, cm_integrand *integrand,
                          void *sum)
{
    integration job = {quadrature, cm_element_distance(quadrature->element, u), 0, integrand, sum};
    integrate_piece(&job, 0, u - TOUCHING_PIECE);
    integrate_from_target(&job, u, -TOUCHING_PIECE);
    integrate_from_target(&job, u, TOUCHING_PIECE);
    integrate_piece(&job, u + TOUCHING_PIECE, 1);
}
