/* The search for equilibrium: the largest shear angle at which the stress on the rake face reaches
 * the flow stress of the weakest plastic layer that the chip can form there. */
#include "solve/oxley/oxley.h"

#include "core/maths.h"
#include "solve/oxley/layer.h"

enum { STEEPEST_ANGLE = 45, FLATTEST_ANGLE = 5 };
enum { STRIDE_SHARE = 5 }; /* a stride is the angle over this */

#define EASE 1.05             /* the chip holds with ease if it would under this much more stress */
#define ANGLE_TOLERANCE 1e-10 /* rad */

/* The last angle tried, which is where a root search ends or next to it. */
typedef struct {
    cm_oxley_cut cut;
    cm_oxley_zone zone;
    cm_sample layer;
    bool following; /* the weakest layer is sought only near the last one */
} trial;

/* Whole degrees, between which lies the highest root. */
typedef struct {
    int yielding, holding;
} bracket;

static bool chip_yields(cm_oxley_zone *zone)
{
    cm_chip_verdict verdict = cm_oxley_judge_chip(zone, zone->contact_stress);
    if (verdict == CM_CHIP_UNDECIDED)
        return zone->contact_stress >= cm_oxley_weakest_layer(zone).value;
    return verdict == CM_CHIP_YIELDS;
}

/* Steps down to the first angle at which the chip yields. The stresses change smoothly, so the chip
 * cannot yield within a stride at both of whose ends it holds with ease; any other stride that does
 * not end in yielding is gone over again degree by degree. */
static cm_oxley_status scan(trial *last, bracket *found)
{
    cm_oxley_status status = CM_OXLEY_NO_FIELD;
    cm_oxley_zone *zone = &last->zone;
    bool held_above = false;
    int creep_to = STEEPEST_ANGLE;
    for (int above = STEEPEST_ANGLE + 1, stride = 1; above > FLATTEST_ANGLE;) {
        int angle = above - stride;
        bool field = cm_oxley_zone_at(&last->cut, radians(angle), zone);
        bool easy =
            field && cm_oxley_judge_chip(zone, EASE * zone->contact_stress) == CM_CHIP_HOLDS;
        if (field && !easy && chip_yields(zone)) {
            /* An equilibrium below an angle that yields would not be the one of least work. */
            *found = (bracket){angle, above};
            return held_above ? CM_OXLEY_SOLVED : CM_OXLEY_TOO_HOT;
        }
        if (easy || stride == 1) {
            above = angle;
            held_above = field;
            status = field ? CM_OXLEY_TOO_COLD : status;
        } else {
            creep_to = angle;
        }
        stride = easy && above <= creep_to ? above / STRIDE_SHARE : 1;
    }
    return status;
}

static double stress_excess(double shear_angle, void *context)
{
    trial *last = context;
    bool worked_out = shear_angle == last->zone.shear_angle;
    if (!worked_out && !cm_oxley_zone_at(&last->cut, shear_angle, &last->zone))
        return NAN;
    last->layer = last->following ? cm_oxley_follow_layer(&last->zone, last->layer.x)
                                  : cm_oxley_weakest_layer(&last->zone);
    return last->zone.contact_stress - last->layer.value;
}

/* Leaves the trial at the root, and returns whether there is one. */
static bool close_in(trial *last, bracket within, bool follow)
{
    cm_sample yielding = {radians(within.yielding)}, holding = {radians(within.holding)};
    last->following = false;
    yielding.value = stress_excess(yielding.x, last);
    last->following = follow;
    holding.value = stress_excess(holding.x, last);
    double root = cm_find_root(stress_excess, last, yielding, holding, ANGLE_TOLERANCE);
    return root == last->zone.shear_angle || !isnan(stress_excess(root, last));
}

/* Following one layer is quick, and is right unless another turns out weaker at the root. */
static bool find_equilibrium(trial *last, bracket within)
{
    const double rounding = 1e-7;
    if (close_in(last, within, true) &&
        cm_oxley_judge_chip(&last->zone, last->zone.contact_stress * (1 - rounding)) !=
            CM_CHIP_YIELDS &&
        fabs(last->layer.value / last->zone.contact_stress - 1) < rounding)
        return true;
    last->zone.shear_angle = NAN;
    return close_in(last, within, false);
}

static unsigned warnings(const trial *root)
{
    const cm_oxley_zone *zone = &root->zone;
    cm_oxley_zone flatter = *zone;
    const bool applies[CM_OXLEY_WARNING_COUNT] = {
        [CM_OXLEY_LAYER_ON_BOUND] = cm_oxley_layer_on_bound(root->layer.x),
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
    bracket within;
    status = scan(&last, &within);
    if (status != CM_OXLEY_SOLVED)
        return status;
    if (!find_equilibrium(&last, within))
        return CM_OXLEY_NO_FIELD;

    cm_oxley_state solved = in_library_units(&last);
    if (!(solved.interface_temperature < input->johnson_cook.melting_temperature))
        return CM_OXLEY_TOO_HOT;
    *state = solved;
    return CM_OXLEY_SOLVED;
}
