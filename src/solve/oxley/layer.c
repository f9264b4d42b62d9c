#include "solve/oxley/layer.h"

#include "core/maths.h"

enum { SAMPLES = 9, MOST_NEWTON_STEPS = 5 };

#define THINNEST log(0.005)
#define THICKEST log(0.2)
#define TOLERANCE 1e-6 /* the stress is then good to its square */
#define NEWTON_SPAN 1e-3
#define LONGEST_NEWTON_STEP 1.0

static double sampled(int sample)
{
    double share = (double)sample / (SAMPLES - 1);
    return (1 - share) * THINNEST + share * THICKEST;
}

static double layer_stress(double log_ratio, void *zone)
{
    cm_oxley_layer layer = cm_oxley_layer_at(zone, log_ratio);
    return layer.cold_stress * layer.softening;
}

bool cm_oxley_layer_on_bound(double log_ratio)
{
    return log_ratio == THINNEST || log_ratio == THICKEST;
}

/* No layer between two others is weaker than the thicker one would be at the thinner one's
 * temperature. So two or three layers settle it, unless the stress is near the least. */
cm_chip_verdict cm_oxley_judge_chip(const cm_oxley_zone *zone, double stress)
{
    cm_oxley_layer layers[SAMPLES];
    unsigned known = 1;
    layers[0] = cm_oxley_layer_at(zone, THINNEST);
    if (layers[0].cold_stress * layers[0].softening <= stress)
        return CM_CHIP_YIELDS;

    cm_chip_verdict verdict = CM_CHIP_HOLDS;
    for (int thin = 0, thick = SAMPLES - 1; thin < thick;) {
        if (!(known & (1u << thick)))
            layers[thick] = cm_oxley_layer_at(zone, sampled(thick));
        known |= 1u << thick;
        if (layers[thick].cold_stress * layers[thick].softening <= stress)
            return CM_CHIP_YIELDS;

        bool holds = layers[thick].cold_stress * layers[thin].softening > stress;
        if (holds || thick - thin == 1) {
            verdict = holds ? verdict : CM_CHIP_UNDECIDED;
            thin = thick;
            thick = SAMPLES - 1;
        } else {
            thick = (thin + thick) / 2;
        }
    }
    return verdict;
}

cm_sample cm_oxley_weakest_layer(cm_oxley_zone *zone)
{
    cm_sample samples[SAMPLES];
    int best = 0;
    for (int i = 0; i < SAMPLES; i++) {
        samples[i] = (cm_sample){sampled(i), layer_stress(sampled(i), zone)};
        if (samples[i].value < samples[best].value)
            best = i;
    }
    return cm_find_minimum(layer_stress, zone, samples[best > 0 ? best - 1 : best], samples[best],
                           samples[best < SAMPLES - 1 ? best + 1 : best], TOLERANCE);
}

/* Newton's method by differences, whose three layers the processor can work out side by side. */
cm_sample cm_oxley_follow_layer(cm_oxley_zone *zone, double log_ratio)
{
    for (int count = 0; count < MOST_NEWTON_STEPS; count++) {
        double thinner = layer_stress(log_ratio - NEWTON_SPAN, zone);
        double here = layer_stress(log_ratio, zone);
        double thicker = layer_stress(log_ratio + NEWTON_SPAN, zone);
        double rise = (thicker - thinner) / 2, bend = thicker - 2 * here + thinner;
        if (log_ratio == (rise > 0 ? THINNEST : THICKEST))
            return (cm_sample){log_ratio, here};

        double spans = -rise / bend, next = log_ratio + spans * NEWTON_SPAN;
        if (!(bend > 0 && fabs(next - log_ratio) < LONGEST_NEWTON_STEP))
            break;
        log_ratio = fmin(fmax(next, THINNEST), THICKEST);
        if (fabs(spans) < 1 && log_ratio == next)
            return (cm_sample){next, here + rise * spans / 2};
    }
    return cm_oxley_weakest_layer(zone);
}
