#include "solve/oxley/zones.h"

#include "core/maths.h"

#define SQRT3 1.7320508075688772
#define LN10 2.302585092994046
#define PASCALS_PER_MPA 1e6

/* Newton's last step is taken to first order, so what is left is of the order of its square. */
#define LAST_TEMPERATURE_STEP 1e-4
enum { MOST_TEMPERATURE_STEPS = 100 };

/* A value and its derivative by temperature. */
typedef struct {
    double value, slope;
} sloped;

static double property_at(cm_thermal_property property, double temperature)
{
    return property.at_zero + property.slope * temperature;
}

/* Johnson and Cook's law, turned to shear by von Mises' rule, in three parts. */

static double hardening(const cm_johnson_cook *law, double shear_strain)
{
    return law->B * to_power(shear_strain * (1 / SQRT3), law->n);
}

static double log_rate(const cm_johnson_cook *law, double shear_rate)
{
    return log(shear_rate / (SQRT3 * law->reference_rate));
}

static double cold_stress(const cm_johnson_cook *law, double hardened, double rate_logarithm)
{
    return (law->A + hardened) * (1 + law->C * rate_logarithm) * (PASCALS_PER_MPA / SQRT3);
}

static sloped softening(const cm_johnson_cook *law, double temperature)
{
    double warmth = temperature - law->reference_temperature;
    double homologous = warmth / (law->melting_temperature - law->reference_temperature);
    if (homologous <= 0 || homologous >= 1)
        return (sloped){homologous <= 0 ? 1 : 0, 0};
    double lost = law->m == 1 ? homologous : to_power(homologous, law->m);
    return (sloped){1 - lost, -law->m * lost / warmth};
}

static double thermal_number(const cm_oxley_cut *cut, double temperature)
{
    return cut->mass_flux * property_at(cut->input->specific_heat, temperature) /
           property_at(cut->input->conductivity, temperature);
}

static double relative_slope(cm_thermal_property property, double temperature)
{
    return property.slope / property_at(property, temperature);
}

/* Of the shear heat, the share that stays in the workpiece. */
static sloped heat_share(const cm_oxley_cut *cut, double tan_shear, double temperature)
{
    double number = thermal_number(cut, temperature) * tan_shear;
    double fall = (number <= 10 ? 0.35 : 0.15) * (1 / LN10);
    double share = (number <= 10 ? 0.5 : 0.3) - fall * log(number);
    if (share <= 0 || share >= 1)
        return (sloped){share <= 0 ? 0 : 1, 0};
    return (sloped){share, fall * (relative_slope(cut->input->conductivity, temperature) -
                                   relative_slope(cut->input->specific_heat, temperature))};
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

/* Finds the mid-plane temperature at which the flow stress makes just the heat that sustains it:
 * Newton's method from the zone's own guess, kept within a bracket that starts cold and molten. */
static void balance_heat(cm_oxley_zone *zone, double tan_shear, double unsoftened)
{
    const cm_oxley_input *input = zone->cut->input;
    double cold = input->temperature, hot = input->johnson_cook.melting_temperature;
    double guess = zone->shear_temperature, last_step = INFINITY;
    /* The work on a unit volume is the flow stress times the whole strain, twice the mid-plane's.
     */
    double work = unsoftened * 2 * zone->strain / input->density;

    for (int count = 0; count < MOST_TEMPERATURE_STEPS; count++) {
        if (!(guess >= cold && guess < hot))
            guess = (cold + hot) / 2;
        sloped soft = softening(&input->johnson_cook, guess);
        sloped share = heat_share(zone->cut, tan_shear, guess);
        double full_rise = work / property_at(input->specific_heat, guess);
        sloped rise = {full_rise * (1 - share.value) * soft.value,
                       full_rise * ((1 - share.value) * soft.slope - share.slope * soft.value)};
        rise.slope -= rise.value * relative_slope(input->specific_heat, guess);

        double imbalance = input->temperature + input->eta * rise.value - guess;
        double step = imbalance / (1 - input->eta * rise.slope);
        zone->shear_temperature = guess + step;
        zone->flow_stress = unsoftened * (soft.value + soft.slope * step);
        zone->heat_share = share.value + share.slope * step;
        zone->shear_rise = rise.value + rise.slope * step;
        if (!(fabs(step) > LAST_TEMPERATURE_STEP))
            return;
        *(imbalance > 0 ? &cold : &hot) = guess;
        guess = fabs(step) < last_step / 2 ? guess + step : NAN;
        last_step = fabs(step);
    }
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
    zone->chip_log_rate = log_rate(law, zone->chip_speed / zone->chip_thickness);
    zone->strain = cut->cos_rake / (2 * sin_shear * cos_lean);

    double hardened = hardening(law, zone->strain);
    double hardening_exponent = law->n * hardened / (law->A + hardened);
    zone->zone_ratio = pressure_drop / hardening_exponent;
    double shear_rate = zone->zone_ratio * shear_speed / plane_length;
    double unsoftened = cold_stress(law, hardened, log_rate(law, shear_rate));
    if (!(unsoftened > 0))
        return false;
    balance_heat(zone, sin_shear / cos_shear, unsoftened);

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

cm_oxley_layer cm_oxley_layer_at(const cm_oxley_zone *zone, double log_ratio)
{
    const cm_oxley_input *input = zone->cut->input;
    const cm_johnson_cook *law = &input->johnson_cook;
    double ratio = exp(log_ratio), thickness = ratio * zone->chip_thickness;
    double strain = 2 * zone->strain + zone->contact_length / (2 * thickness);
    double peak_rise = zone->friction_rise * zone->thermal_length *
                       exp(LN10 * (0.06 - 0.195 * ratio * zone->thermal_length));
    double temperature = input->temperature + zone->shear_rise + input->psi * peak_rise;
    return (cm_oxley_layer){
        .cold_stress = cold_stress(law, hardening(law, strain), zone->chip_log_rate - log_ratio),
        .softening = softening(law, temperature).value,
        .temperature = temperature,
    };
}
