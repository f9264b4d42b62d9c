#include "solve/contact/gauss.h"

#include "core/maths.h"

enum { NEWTON_STEPS = 6 }; /* the first guess is good to two digits */

static double legendre(int degree, double x, double *slope)
{
    double previous = 1;
    double value = x;
    for (int n = 2; n <= degree; n++) {
        double next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
        previous = value;
        value = next;
    }
    *slope = degree * (previous - x * value) / (1 - x * x);
    return value;
}

cm_gauss cm_gauss_rule(int count)
{
    cm_gauss rule = {.count = count};
    for (int i = 0; i < count; i++) {
        double x = -cos(CM_PI * (i + 0.75) / (count + 0.5));
        double slope = 0;
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double value = legendre(count, x, &slope);
            x -= value / slope;
        }
        rule.point[i] = (1 + x) / 2;
        rule.weight[i] = 1 / ((1 - x * x) * square(slope));
    }
    for (int i = 0; i < count; i++) {
        rule.scale[i] = 1;
        for (int j = 0; j < count; j++)
            if (j != i)
                rule.scale[i] /= rule.point[i] - rule.point[j];
    }
    return rule;
}

void cm_gauss_basis(const cm_gauss *rule, double u, double values[CM_GAUSS_MOST])
{
    double below = 1;
    for (int i = 0; i < rule->count; i++) {
        values[i] = rule->scale[i] * below;
        below *= u - rule->point[i];
    }
    double above = 1;
    for (int i = rule->count; i-- > 0;) {
        values[i] *= above;
        above *= u - rule->point[i];
    }
}

void cm_gauss_basis_slopes(const cm_gauss *rule, double u, double slopes[CM_GAUSS_MOST])
{
    for (int i = 0; i < rule->count; i++) {
        double value = rule->scale[i];
        slopes[i] = 0;
        for (int j = 0; j < rule->count; j++) {
            if (j != i) {
                slopes[i] = slopes[i] * (u - rule->point[j]) + value;
                value *= u - rule->point[j];
            }
        }
    }
}
