/* Along a long contact ξ spans dozens of decades, and along a short one it differs from d in the
 * last digits only. So a place on the rake face is held as θ, where d − ξ = (1 − d) sinh² θ, and
 * the paper's expressions are rearranged until nothing in them cancels. */
#include "solve/contact/closed_form.h"

#include "core/maths.h"
#include "solve/scalar.h"

enum { CENTRE_PANELS = 128 };

/* d − ξ */
static double past_edge(const cm_closed_form *form, double theta)
{
    return (1 - form->d) * square(sinh(theta));
}

/* ξ − m */
static double short_of_separation(const cm_closed_form *form, double theta)
{
    double gap = fmax(0, form->separation - theta);
    return (1 - form->d) * sinh(gap) * sinh(form->separation + theta);
}

/* ds/dθ */
static double stretch(const cm_closed_form *form, double theta)
{
    double r = tanh(theta);
    return 2 / CM_PI * square((1 - form->d) * r / (r * r - form->d));
}

static double distance_at(const cm_closed_form *form, double theta)
{
    double q = sqrt(-form->d);
    if (theta > q / 5) {
        double r = tanh(theta);
        double steps = atan(r / q) / form->thickening - (1 - form->d) * r / (r * r - form->d) / 2;
        return 2 / CM_PI * (theta + steps);
    }
    /* Here those terms, each of order θ, would cancel to order θ³. */
    double mean = 0;
    for (int k = 0; k < form->quadrature.count; k++)
        mean += form->quadrature.weight[k] * stretch(form, theta * form->quadrature.point[k]);
    return mean * theta;
}

typedef struct {
    const cm_closed_form *form;
    double distance;
} inversion;

static double overshoot(double log_theta, void *context)
{
    const inversion *sought = context;
    return log(distance_at(sought->form, exp(log_theta))) - log(sought->distance);
}

static double theta_at(const cm_closed_form *form, double distance)
{
    /* The map's asymptotes at the edge and far up the chip bracket the root. */
    double q = sqrt(-form->d);
    double near = cbrt(1.5 * CM_PI * square(form->d / (1 - form->d))) * cbrt(distance);
    double far = CM_PI / 2 * distance + (1 - form->d) / (4 * q);
    if (near < 1e-9 * q)
        return near;
    inversion sought = {form, distance};
    cm_sample low = {log(near / 2), overshoot(log(near / 2), &sought)};
    cm_sample high = {log(far), overshoot(log(far), &sought)};
    return exp(cm_find_root(overshoot, &sought, low, high, 1e-15));
}

/* p ds is (A1 m ξ − A3 d) / (I ξ²) √((ξ − m)/(d − ξ)) |dξ|, whose integral is elementary. */
static double load_fraction_at(const cm_closed_form *form, double theta)
{
    double behind = past_edge(form, theta);
    double ahead = short_of_separation(form, theta);
    double span = past_edge(form, form->separation);
    double ratio = sqrt(form->m / form->d);
    double excess = span / (-form->d * (ratio + 1)); /* ratio − 1 */
    double angle = atan2(ratio * sqrt(behind), sqrt(ahead));
    double lead = atan2(excess * sqrt(behind) * sqrt(ahead), ahead + ratio * behind);
    double first = -2 * form->m * form->a1 * (excess * angle + lead);
    double second = span * form->a3 * (angle + sin(2 * angle) / 2) / (-form->d * ratio);
    return (first + second) / form->i;
}

/* The integral of 1 − load fraction over the contact, at points that crowd towards both ends. */
static double centre_of(const cm_closed_form *form)
{
    double step = CM_PI / 2 / CENTRE_PANELS;
    double sum = 0;
    for (int panel = 0; panel < CENTRE_PANELS; panel++) {
        for (int k = 0; k < form->quadrature.count; k++) {
            double turn = step * (panel + form->quadrature.point[k]);
            double theta = form->separation * square(sin(turn));
            sum += form->quadrature.weight[k] * sin(2 * turn) * stretch(form, theta) *
                   (1 - load_fraction_at(form, theta));
        }
    }
    return sum * step * form->separation;
}

cm_closed_form cm_closed_form_solve(double thickening, double length)
{
    double d = -square(thickening / (hypot(1, thickening) + 1));
    cm_closed_form form = {thickening, length, d, .quadrature = cm_gauss_rule(CM_GAUSS_MOST)};
    form.separation = theta_at(&form, length);

    double span = past_edge(&form, form.separation);
    double m = form.m = d - span;
    double sum_of_roots = sqrt(m * (d - 1)) + sqrt(span);
    form.a1 = 2 / CM_PI * atan(sinh(form.separation));
    form.a3 = sqrt(-m) / CM_PI * log1p(2 * sqrt(span) * sum_of_roots / (d * (m - 1)));
    form.i = CM_PI * span * (-2 * m * form.a1 / (1 + sqrt(d / m)) + form.a3) / (2 * sqrt(m * d));
    form.centre = centre_of(&form);
    return form;
}

double cm_closed_form_map(const cm_closed_form *form, double xi)
{
    return distance_at(form, asinh(sqrt((form->d - xi) / (1 - form->d))));
}

double cm_closed_form_inverse_map(const cm_closed_form *form, double distance)
{
    return form->d - past_edge(form, theta_at(form, distance));
}

double cm_closed_form_pressure(const cm_closed_form *form, double distance)
{
    double theta = theta_at(form, distance);
    double behind = past_edge(form, theta);
    double xi = form->d - behind;
    return CM_PI * (form->a1 * form->m * xi - form->a3 * form->d) / form->i / behind *
           sqrt(short_of_separation(form, theta) / (1 - xi));
}

double cm_closed_form_load_fraction(const cm_closed_form *form, double distance)
{
    return load_fraction_at(form, theta_at(form, distance));
}
