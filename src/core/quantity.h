/* The physical quantities that the library knows by name, each with its unit and allowed range.
 * Formulas, the fields of objects and the columns of frames are all described by these. */
#ifndef CM_CORE_QUANTITY_H
#define CM_CORE_QUANTITY_H

#include <float.h>
#include <stdbool.h>
#include <stddef.h>

/* Each dimension has one library unit, which a bare number is taken to be in. */
typedef enum {
    CM_DIM_NONE,
    CM_DIM_ANGLE,
    CM_DIM_LENGTH,
    CM_DIM_FEED,
    CM_DIM_AREA,
    CM_DIM_SPEED,
    CM_DIM_ROTATION,
    CM_DIM_FORCE,
    CM_DIM_STRESS,
    CM_DIM_TIME,
    CM_DIM_RECORD_TIME,
    CM_DIM_POWER,
    CM_DIM_TEMPERATURE,
    CM_DIM_DENSITY,
    CM_DIM_VISCOSITY,
    CM_DIM_DIFFUSIVITY,
    CM_DIM_CONDUCTIVITY,
    CM_DIM_SPECIFIC_HEAT,
    CM_DIM_RATE,
    CM_DIM_REMOVAL_RATE,
} cm_dimension;

enum { CM_DIMENSION_COUNT = CM_DIM_REMOVAL_RATE + 1 };

/* The physically possible values. Infinities are never among them. */
typedef struct {
    double low, high;
    bool low_excluded, high_excluded;
} cm_range;

/* clang-format off */
#define CM_ANY                   {-DBL_MAX, DBL_MAX, false, false}
#define CM_ABOVE(low)            {low, DBL_MAX, true, false}
#define CM_FROM(low)             {low, DBL_MAX, false, false}
#define CM_BELOW(high)           {-DBL_MAX, high, false, true}
#define CM_BETWEEN(low, high)    {low, high, true, true}
#define CM_FROM_BELOW(low, high) {low, high, false, true}
#define CM_FROM_TO(low, high)    {low, high, false, false}
#define CM_POSITIVE              CM_ABOVE(0)
#define CM_NOT_NEGATIVE          CM_FROM(0)
/* clang-format on */

typedef struct {
    const char *name;
    cm_dimension dimension;
    cm_range range;
    const char *meaning;
    const char *hint; /* added to the error for a value out of range; may be NULL */
} cm_quantity;

typedef enum {
    CM_NO_QUANTITY, /* ends a list */

    /* The tool */
    CM_RAKE,
    CM_PLAN_ANGLE,
    CM_NOSE_RADIUS,
    CM_FLANK_WEAR,
    CM_SHANK_SECTION,
    CM_CRITICAL_TEMPERATURE,

    /* The cutting mode */
    CM_SPEED,
    CM_RPM,
    CM_DIAMETER,
    CM_FEED,
    CM_DEPTH,
    CM_THICKNESS,
    CM_WIDTH,
    CM_TEMPERATURE,
    CM_CUT_LENGTH,
    CM_CHIP_LENGTH,
    CM_FRICTION,

    /* What a cut gives */
    CM_FRICTION_ANGLE,
    CM_SHEAR_ANGLE,
    CM_THICKENING,
    CM_CHIP_RATIO,
    CM_CHIP_THICKNESS,
    CM_SHEAR_STRAIN,
    CM_TEXTURE_ANGLE,
    CM_CHIP_SPEED,
    CM_SHEAR_SPEED,
    CM_CUTTING_FORCE,
    CM_THRUST_FORCE,
    CM_RADIAL_FORCE,
    CM_AXIAL_FORCE,
    CM_SHARP_CUTTING_FORCE,
    CM_SHARP_THRUST_FORCE,
    CM_RESULTANT_FORCE,
    CM_COMPRESSION_FORCE,
    CM_SHEAR_FORCE,
    CM_SHEAR_NORMAL_FORCE,
    CM_FRICTION_FORCE,
    CM_NORMAL_FORCE,
    CM_SHEAR_STRESS,
    CM_NORMAL_STRESS,
    CM_CONTACT_LENGTH,
    CM_ELEMENT_SIZE,
    CM_ELEMENT_FORCE,
    CM_POWER,
    CM_SPECIFIC_ENERGY,
    CM_REMOVAL_RATE,
    CM_ROUGHNESS,
    CM_LIFE,
    CM_SLENDERNESS,
    CM_REYNOLDS,
    CM_PECLET,
    CM_HEAT_RATE,
    CM_SHEAR_TEMPERATURE,
    CM_INTERFACE_TEMPERATURE,
    CM_ZONE_RATIO,
    CM_LAYER_RATIO,
    CM_CUTTING_FORCE_LOW,
    CM_CUTTING_FORCE_HIGH,
    CM_THRUST_FORCE_LOW,
    CM_THRUST_FORCE_HIGH,
    CM_CHIP_THICKNESS_LOW,
    CM_CHIP_THICKNESS_HIGH,
    CM_TIME,

    /* The material */
    CM_COHESION,
    CM_INTERNAL_FRICTION,
    CM_YIELD_STRESS,
    CM_TENSILE_STRENGTH,
    CM_ELONGATION,
    CM_BLUE_BRITTLENESS,
    CM_STRAIN,
    CM_STRESS,
    CM_HARDNESS,
    CM_FRICTION_SHIFT,
    CM_DENSITY,
    CM_VISCOSITY,
    CM_DIFFUSIVITY,
    CM_CONDUCTIVITY,
    CM_SPECIFIC_HEAT,

    CM_QUANTITY_COUNT
} cm_quantity_id;

enum { CM_RESULTS_END = CM_TIME }; /* those before it describe a cut */

extern const cm_quantity cm_quantities[CM_QUANTITY_COUNT];

#define CM_Q(id) (&cm_quantities[CM_##id])

/* The quantity of this name, or NULL. */
const cm_quantity *cm_quantity_named(const char *name);

/* The library unit of a dimension; "" for a pure number. */
const char *cm_library_unit(cm_dimension dimension);

/* False for NaN. */
static inline bool cm_in_range(const cm_range *range, double value)
{
    return (range->low_excluded ? value > range->low : value >= range->low) &&
           (range->high_excluded ? value < range->high : value <= range->high);
}

#endif
