#include "solve/oxley/zones.h"

#include "core/maths.h"
#include "solve/scalar.h"

#define SQRT3 1.7320508075688772
#define LN10 2.302585092994046
#define PASCALS_PER_MPA 1e6
#define TEMPERATURE_TOLERANCE 1e-9

static double property_at(cm_thermal_property property, double temperature)
{
    return property.at_zero + property.slope * temperature;
}

/* Johnson and Cook's law, turned to shear by von Mises' rule, in three parts. */

static double hardening(const cm_johnson_cook *law, double shear_strain)
{
    return law->B * pow(shear_strain / SQRT3, law->n);
}

static double cold_stress(const cm_johnson_cook *law, double hardened, double shear_rate)
{
    double rate_factor = 1 + law->C * log(shear_rate / (SQRT3 * law->reference_rate));
    return (law->A + hardened) * rate_factor * (PASCALS_PER_MPA / SQRT3);
}

static double softening(const cm_johnson_cook *law, double temperature)
{
    double homologous = (temperature - law->reference_temperature) /
                        (law->melting_temperature - law->reference_temperature);
    if (homologous <= 0)
        return 1;
    return homologous >= 1 ? 0 : 1 - pow(homologous, law->m);
}

static double thermal_number(const cm_oxley_cut *cut, double temperature)
{
    return cut->mass_flux * property_at(cut->input->specific_heat, temperature) /
           property_at(cut->input->conductivity, temperature);
}

/* Of the shear heat, the share that stays in the workpiece, from thermal number * tan(phi). */
static double heat_share(double number)
{
    double decades = log(number) / LN10;
    double share = number <= 10 ? 0.5 - 0.35 * decades : 0.3 - 0.15 * decades;
    return share < 0 ? 0 : share > 1 ? 1 : share;
}

cm_oxley_cut cm_oxley_cut_from(const cm_oxley_input *input)
{
    double speed = input->speed / 60, thickness = input->thickness / 1000;
    return (cm_oxley_cut){
        .input = input,
        .speed = speed,
        .thickness = thickness,
        .width = input->width / 1000,
        .rake = radians(input->rake),
        .cos_rake = cosd(input->rake),
        .sin_rake = sind(input->rake),
        .mass_flux = input->density * speed * thickness,
    };
}

typedef struct {
    cm_oxley_zone *zone;
    double tan_shear, cold_stress;
} heat_balance;

/* Sets the zone's thermal state for a guess of the mid-plane temperature, and returns by how much
 * the temperature that follows from that state exceeds the guess. */
static double heat_imbalance(double temperature, void *context)
{
    const heat_balance *balance = context;
    cm_oxley_zone *zone = balance->zone;
    const cm_oxley_input *input = zone->cut->input;

    zone->shear_temperature = temperature;
    zone->flow_stress = balance->cold_stress * softening(&input->johnson_cook, temperature);
    zone->heat_share = heat_share(thermal_number(zone->cut, temperature) * balance->tan_shear);
    /* The work on a unit volume is the flow stress times the whole strain, twice the mid-plane's.
     */
    zone->shear_rise = (1 - zone->heat_share) * zone->flow_stress * 2 * zone->strain /
                       (input->density * property_at(input->specific_heat, temperature));
    return input->temperature + input->eta * zone->shear_rise - temperature;
}

static void balance_heat(heat_balance *balance)
{
    const cm_oxley_input *input = balance->zone->cut->input;
    double cold = input->temperature, hot = input->johnson_cook.melting_temperature;
    cm_sample unheated = {cold, heat_imbalance(cold, balance)};
    cm_sample molten = {hot, cold - hot};
    heat_imbalance(cm_find_root(heat_imbalance, balance, unheated, molten, TEMPERATURE_TOLERANCE),
                   balance);
}

/* The tangent of the resultant's angle to the shear plane at which the mean pressure on the contact
 * equals the slip-line field's pressure at the edge. The flow stress cancels from that balance and
 * leaves a quadratic. `free_pressure` is pressure over flow stress at the free surface, and `lean`
 * is the shear angle less the rake. NaN if there is no root. */
static double resultant_slope(double free_pressure, double lean, double sin_lean, double cos_lean)
{
    double u = 4 - 3 * square(sin_lean);
    double v = 4 * lean - 6 * sin_lean * cos_lean;
    double w = free_pressure * (2 * lean - free_pressure) - 3 * square(cos_lean);
    return (sqrt(square(v) - 4 * u * w) - v) / (2 * u);
}

/* The chip's mean temperature rise by friction; false if the thermal properties give out. */
static bool heat_chip(cm_oxley_zone *zone)
{
    const cm_oxley_cut *cut = zone->cut;
    const cm_oxley_input *input = cut->input;
    double sheared = input->temperature + zone->shear_rise;
    double energy = zone->friction_force * zone->chip_speed / (cut->mass_flux * cut->width);
    double capacity = property_at(input->specific_heat, sheared);

    zone->friction_rise =
        2 * energy / (capacity + sqrt(square(capacity) + 4 * input->specific_heat.slope * energy));
    double number = thermal_number(cut, sheared + zone->friction_rise);
    zone->thermal_length = sqrt(number * zone->chip_thickness / zone->contact_length);
    return zone->friction_rise > 0 && isfinite(zone->thermal_length);
}

bool cm_oxley_zone_at(const cm_oxley_cut *cut, double shear_angle, cm_oxley_zone *zone)
{
    const cm_johnson_cook *law = &cut->input->johnson_cook;
    double sin_shear = sin(shear_angle), cos_shear = sqrt(1 - square(sin_shear));
    double sin_lean = sin_shear * cut->cos_rake - cos_shear * cut->sin_rake;
    double cos_lean = cos_shear * cut->cos_rake + sin_shear * cut->sin_rake;

    double free_pressure = 1 + CM_PI / 2 - 2 * shear_angle;
    double slope = resultant_slope(free_pressure, shear_angle - cut->rake, sin_lean, cos_lean);
    double pressure_drop = free_pressure - slope;
    double secant = sqrt(1 + square(slope));
    zone->sin_friction = (slope * cos_lean - sin_lean) / secant;
    zone->cos_friction = (cos_lean + slope * sin_lean) / secant;
    if (!(cos_lean > 0 && slope > 0 && pressure_drop > 0 && zone->sin_friction > 0 &&
          zone->cos_friction > 0))
        return false;

    double plane_length = cut->thickness / sin_shear;
    double shear_speed = cut->speed * cut->cos_rake / cos_lean;
    zone->cut = cut;
    zone->shear_angle = shear_angle;
    zone->chip_thickness = plane_length * cos_lean;
    zone->chip_speed = cut->speed * sin_shear / cos_lean;
    zone->strain = cut->cos_rake / (2 * sin_shear * cos_lean);

    double hardened = hardening(law, zone->strain);
    double hardening_exponent = law->n * hardened / (law->A + hardened);
    zone->zone_ratio = pressure_drop / hardening_exponent;
    double shear_rate = zone->zone_ratio * shear_speed / plane_length;
    heat_balance balance = {zone, sin_shear / cos_shear, cold_stress(law, hardened, shear_rate)};
    if (!(balance.cold_stress > 0))
        return false;
    balance_heat(&balance);

    double shear_force = zone->flow_stress * plane_length * cut->width;
    zone->cutting_force = shear_force * (cos_shear + slope * sin_shear);
    zone->thrust_force = shear_force * (slope * cos_shear - sin_shear);
    zone->friction_force = shear_force * secant * zone->sin_friction;
    zone->normal_force = shear_force * secant * zone->cos_friction;
    zone->contact_length =
        plane_length * (slope + pressure_drop / 3) / (secant * zone->cos_friction);
    zone->contact_stress = zone->friction_force / (zone->contact_length * cut->width);
    return heat_chip(zone);
}

cm_oxley_layer cm_oxley_layer_at(const cm_oxley_zone *zone, double ratio)
{
    const cm_oxley_input *input = zone->cut->input;
    const cm_johnson_cook *law = &input->johnson_cook;
    double thickness = ratio * zone->chip_thickness;
    double strain = 2 * zone->strain + zone->contact_length / (2 * thickness);
    double peak_rise = zone->friction_rise * zone->thermal_length *
                       exp(LN10 * (0.06 - 0.195 * ratio * zone->thermal_length));
    double temperature = input->temperature + zone->shear_rise + input->psi * peak_rise;
    return (cm_oxley_layer){
        .cold_stress = cold_stress(law, hardening(law, strain), zone->chip_speed / thickness),
        .softening = softening(law, temperature),
        .temperature = temperature,
    };
}
