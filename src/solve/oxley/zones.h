/* The two plastic zones of Oxley's theory at a trial shear angle. Units are SI, radians and °C. */
#ifndef CM_SOLVE_OXLEY_ZONES_H
#define CM_SOLVE_OXLEY_ZONES_H

#include <stdbool.h>

#include "solve/oxley/oxley.h"

/* An input in SI units, with what no trial changes worked out. */
typedef struct {
    const cm_oxley_input *input;
    double speed, thickness, width, rake;
    double cos_rake, sin_rake;
    double mass_flux; /* kg/s per metre of width */
} cm_oxley_cut;

/* The shear zone and the chip that leaves it, in equilibrium with the pressure at the edge. */
typedef struct {
    const cm_oxley_cut *cut;
    double shear_angle;
    double sin_friction, cos_friction;
    double zone_ratio, strain, flow_stress;
    double heat_share, shear_temperature, shear_rise;
    double cutting_force, thrust_force, friction_force, normal_force;
    double chip_thickness, chip_speed, contact_length, contact_stress;
    double chip_log_rate; /* of the strain rate, were the whole chip the plastic layer */
    double friction_rise, thermal_length;
} cm_oxley_zone;

/* The plastic layer on the rake face. Its flow stress is cold_stress * softening; a thicker layer
 * has less of the first and, being cooler, more of the second. */
typedef struct {
    double cold_stress, softening, temperature;
} cm_oxley_layer;

cm_oxley_cut cm_oxley_cut_from(const cm_oxley_input *input);

/* False if no slip-line field exists at this shear angle. The zone's shear_temperature is taken as
 * a guess: any value will do, and a near one saves time. */
bool cm_oxley_zone_at(const cm_oxley_cut *cut, double shear_angle, cm_oxley_zone *zone);

/* `log_ratio` is the logarithm of the layer's thickness over the chip's. */
cm_oxley_layer cm_oxley_layer_at(const cm_oxley_zone *zone, double log_ratio);

#endif
