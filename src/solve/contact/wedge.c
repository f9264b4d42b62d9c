#include "solve/contact/wedge.h"

#include "core/maths.h"

/* Enough for a double root, on which Newton's method only halves the error. */
enum { NEWTON_STEPS = 40 };
#define DIFFERENCE_STEP 1e-5
#define LEAST_GAP 1e-6 /* between the two powers, whose difference is a divisor */

typedef struct {
    double angle; /* radians */
    double friction, kappa;
    double complex known; /* a root to divide out; 0 is always one */
} characteristic;

/* Zero where the Airy function r^(power + 1) f(θ) can meet the conditions on both faces. */
static double complex residual(const characteristic *of, double complex power)
{
    double face = square(sin(of->angle));
    double complex wave = csin(power * of->angle);
    double complex smooth = csin(2 * power * of->angle) + power * sin(2 * of->angle);
    double complex rough = power * (1 + power) * face +
                           (of->kappa - 1) / (of->kappa + 1) * (wave * wave - power * power * face);
    return (smooth + 2 * of->friction * rough) / (power - of->known);
}

static double complex root_near(const characteristic *of, double complex power)
{
    for (int step = 0; step < NEWTON_STEPS; step++) {
        double complex rise =
            residual(of, power + DIFFERENCE_STEP) - residual(of, power - DIFFERENCE_STEP);
        power -= 2 * DIFFERENCE_STEP * residual(of, power) / rise;
    }
    return power;
}

/* Both roots lie near one half, where the residual is close to a parabola. */
static cm_wedge first_guess(const characteristic *of)
{
    const double step = 0.15;
    double complex below = residual(of, 0.5 - step);
    double complex middle = residual(of, 0.5);
    double complex above = residual(of, 0.5 + step);
    double complex slope = (above - below) / 2;
    double complex bend = above - 2 * middle + below;
    double complex spread = csqrt(slope * slope - 2 * bend * middle);
    return (cm_wedge){{0.5 - step * (slope + spread) / bend, 0.5 - step * (slope - spread) / bend}};
}

cm_wedge cm_wedge_of(double angle, double friction, double kappa)
{
    characteristic of = {radians(angle), friction, kappa, 0};
    cm_wedge guess = first_guess(&of);
    /* From the real axis, Newton's method could never leave it. */
    double complex one = of.known = root_near(&of, guess.power[0] + 0.01 * I);
    double complex other = root_near(&of, guess.power[1] - 0.01 * I);
    if (!(cabs(other - one) > LEAST_GAP))
        other = one + LEAST_GAP;
    return creal(one) < creal(other) ? (cm_wedge){{one, other}} : (cm_wedge){{other, one}};
}

cm_wedge_load cm_wedge_continue(const cm_wedge *wedge, cm_wedge_load known, double distance)
{
    cm_wedge_load load = {distance};
    double nearer = log(distance) - log(known.distance);
    for (int k = 0; k < 2; k++) {
        double complex own = wedge->power[k];
        double complex other = wedge->power[1 - k];
        double complex share =
            (known.pressure * known.distance - other * known.force) / (own - other);
        load.force += creal(share * cexp(own * nearer));
        load.pressure += creal(own * share * cexp((own - 1) * nearer)) / known.distance;
    }
    return load;
}
