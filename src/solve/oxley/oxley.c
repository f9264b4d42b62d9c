/* The search for equilibrium: the largest shear angle at which the stress on the rake face reaches
 * the flow stress of the weakest plastic layer that the chip can form there. */
#include "solve/oxley/oxley.h"

#include "core/maths.h"
#include "solve/oxley/zones.h"
#include "solve/scalar.h"

enum { STEEPEST_ANGLE = 45, FLATTEST_ANGLE = 5, LAYER_SAMPLES = 9 };

#define THINNEST_LAYER 0.005
#define THICKEST_LAYER 0.2
#define ANGLE_TOLERANCE 1e-12 /* rad */
#define LAYER_REACH 0.1       /* in the logarithm: how far the weakest layer is followed */
#define LAYER_TOLERANCE 1e-6  /* in the logarithm; the stress is then good to its square */

/* Layers are searched by the logarithm of their ratio, in which the samples are evenly spaced. */
static double sampled_log_ratio(int sample)
{
    double share = (double)sample / (LAYER_SAMPLES - 1);
    return (1 - share) * log(THINNEST_LAYER) + share * log(THICKEST_LAYER);
}

static cm_oxley_layer sampled_layer(const cm_oxley_zone *zone, int sample)
{
    return cm_oxley_layer_at(zone, sampled_log_ratio(sample));
}

static double layer_stress(double log_ratio, void *zone)
{
    cm_oxley_layer layer = cm_oxley_layer_at(zone, log_ratio);
    return layer.cold_stress * layer.softening;
}

static cm_sample weakest_layer(cm_oxley_zone *zone)
{
    cm_sample samples[LAYER_SAMPLES];
    int best = 0;
    for (int i = 0; i < LAYER_SAMPLES; i++) {
        samples[i].x = sampled_log_ratio(i);
        samples[i].value = layer_stress(samples[i].x, zone);
        if (samples[i].value < samples[best].value)
            best = i;
    }
    return cm_find_minimum(layer_stress, zone, samples[best > 0 ? best - 1 : best], samples[best],
                           samples[best < LAYER_SAMPLES - 1 ? best + 1 : best], LAYER_TOLERANCE);
}

/* The weakest layer in the valley where a nearby angle had it, or failing that anywhere. */
static cm_sample weakest_layer_near(cm_oxley_zone *zone, double log_ratio)
{
    double thinner = fmax(log_ratio - LAYER_REACH, sampled_log_ratio(0));
    double thicker = fmin(log_ratio + LAYER_REACH, sampled_log_ratio(LAYER_SAMPLES - 1));
    cm_sample low = {thinner, layer_stress(thinner, zone)};
    cm_sample best = {log_ratio, layer_stress(log_ratio, zone)};
    cm_sample high = {thicker, layer_stress(thicker, zone)};
    if (!(best.value <= low.value && best.value <= high.value))
        return weakest_layer(zone);
    return cm_find_minimum(layer_stress, zone, low, best, high, LAYER_TOLERANCE);
}

/* Whether the chip shears on the rake face. The scan needs only this, not by how much, and no layer
 * between two others is weaker than the thicker one would be at the thinner one's temperature. So
 * most angles are settled by two or three layers, and only those near a root need the minimum. */
static bool chip_yields(cm_oxley_zone *zone)
{
    cm_oxley_layer layers[LAYER_SAMPLES];
    unsigned known = 1;
    layers[0] = sampled_layer(zone, 0);

    for (int thin = 0, thick = LAYER_SAMPLES - 1; thin < thick;) {
        if (!(known & (1u << thick)))
            layers[thick] = sampled_layer(zone, thick);
        known |= 1u << thick;

        if (layers[thick].cold_stress * layers[thick].softening <= zone->contact_stress)
            return true;
        if (layers[thick].cold_stress * layers[thin].softening > zone->contact_stress) {
            thin = thick;
            thick = LAYER_SAMPLES - 1;
        } else if (thick - thin > 1) {
            thick = (thin + thick) / 2;
        } else {
            return zone->contact_stress >= weakest_layer(zone).value;
        }
    }
    return false;
}

/* The last angle tried, which is where a root search ends or next to it. */
typedef struct {
    cm_oxley_cut cut;
    cm_oxley_zone zone;
    cm_sample layer;
    bool one_valley; /* the weakest layer is much the same at both ends of the bracket */
} trial;

static double stress_excess(double shear_angle, void *context)
{
    trial *last = context;
    if (!cm_oxley_zone_at(&last->cut, shear_angle, &last->zone))
        return NAN;
    last->layer = last->one_valley ? weakest_layer_near(&last->zone, last->layer.x)
                                   : weakest_layer(&last->zone);
    return last->zone.contact_stress - last->layer.value;
}

/* Finds the whole degree at which the chip yields and one degree above which it does not. */
static cm_oxley_status scan(const cm_oxley_cut *cut, int *angle)
{
    cm_oxley_status status = CM_OXLEY_NO_FIELD;
    bool held_above = false;
    cm_oxley_zone zone = {0};
    for (*angle = STEEPEST_ANGLE; *angle >= FLATTEST_ANGLE; --*angle) {
        if (!cm_oxley_zone_at(cut, radians(*angle), &zone)) {
            held_above = false;
            continue;
        }
        /* An equilibrium below an angle that yields would not be the one of least work. */
        if (chip_yields(&zone))
            return held_above ? CM_OXLEY_SOLVED : CM_OXLEY_TOO_HOT;
        held_above = true;
        status = CM_OXLEY_TOO_COLD;
    }
    return status;
}

static unsigned warnings(const trial *root)
{
    const cm_oxley_zone *zone = &root->zone;
    cm_oxley_zone flatter = *zone;
    const bool applies[CM_OXLEY_WARNING_COUNT] = {
        [CM_OXLEY_LAYER_ON_BOUND] = root->layer.x == sampled_log_ratio(0) ||
                                    root->layer.x == sampled_log_ratio(LAYER_SAMPLES - 1),
        [CM_OXLEY_UNUSUAL_ZONE] = zone->zone_ratio < 2 || zone->zone_ratio > 10,
        [CM_OXLEY_HEAT_SHARE_CLAMPED] = zone->heat_share == 0 || zone->heat_share == 1,
        [CM_OXLEY_FORCE_NOT_LEAST] =
            cm_oxley_zone_at(&root->cut, zone->shear_angle - radians(0.01), &flatter) &&
            flatter.cutting_force < zone->cutting_force,
    };
    unsigned bits = 0;
    for (unsigned warning = 0; warning < CM_OXLEY_WARNING_COUNT; warning++)
        bits |= (unsigned)applies[warning] << warning;
    return bits;
}

static cm_oxley_state in_library_units(const trial *root)
{
    const cm_oxley_input *input = root->cut.input;
    const cm_oxley_zone *zone = &root->zone;
    return (cm_oxley_state){
        .shear_angle = degrees(zone->shear_angle),
        .friction_angle = atan2d(zone->sin_friction, zone->cos_friction),
        .cutting_force = zone->cutting_force + input->edge_cutting_force * input->width,
        .thrust_force = zone->thrust_force + input->edge_thrust_force * input->width,
        .sharp_cutting_force = zone->cutting_force,
        .sharp_thrust_force = zone->thrust_force,
        .friction_force = zone->friction_force,
        .normal_force = zone->normal_force,
        .chip_thickness = zone->chip_thickness * 1000,
        .contact_length = zone->contact_length * 1000,
        .shear_stress = zone->flow_stress / 1e6,
        .contact_stress = zone->contact_stress / 1e6,
        .contact_pressure = zone->normal_force / (zone->contact_length * root->cut.width) / 1e6,
        .shear_temperature = zone->shear_temperature,
        .interface_temperature = cm_oxley_layer_at(zone, root->layer.x).temperature,
        .zone_ratio = zone->zone_ratio,
        .layer_ratio = exp(root->layer.x),
        .heat_share = zone->heat_share,
        .warnings = warnings(root),
    };
}

cm_oxley_status cm_oxley_solve(const cm_oxley_input *input, cm_oxley_state *state)
{
    cm_oxley_status status = cm_oxley_validate(input);
    if (status != CM_OXLEY_SOLVED)
        return status;

    trial last = {.cut = cm_oxley_cut_from(input)};
    int angle;
    status = scan(&last.cut, &angle);
    if (status != CM_OXLEY_SOLVED)
        return status;

    cm_sample yielding = {radians(angle), stress_excess(radians(angle), &last)};
    double yielding_layer = last.layer.x;
    cm_sample holding = {radians(angle + 1), stress_excess(radians(angle + 1), &last)};
    last.one_valley = fabs(last.layer.x - yielding_layer) < 2 * LAYER_REACH;
    double root = cm_find_root(stress_excess, &last, yielding, holding, ANGLE_TOLERANCE);
    if (root != last.zone.shear_angle && isnan(stress_excess(root, &last)))
        return CM_OXLEY_NO_FIELD;

    cm_oxley_state solved = in_library_units(&last);
    if (!(solved.interface_temperature < input->johnson_cook.melting_temperature))
        return CM_OXLEY_TOO_HOT;
    *state = solved;
    return CM_OXLEY_SOLVED;
}
