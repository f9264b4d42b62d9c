/* The closed-form models. */
#include "core/formulas.h"
#include "solve/model/model.h"

/* clang-format off */

/* The four shear-plane theories differ only in the angle, and in having internal friction. */
#define SHEAR_PLANE_MODEL(name, relation, internal_friction)                                       \
    static const cm_rule name##_rules[] = {                                                        \
        {&cm_identity, {internal_friction},          {CM_THEORY_FRICTION}},                        \
        {&cm_identity, {CM_OBSERVED_FRICTION_ANGLE}, {CM_FRICTION_ANGLE}},                         \
        {relation,     {CM_RAKE, CM_FRICTION_ANGLE, CM_THEORY_FRICTION}, {CM_THEORY_ANGLE}},       \
        {NULL},                                                                                    \
    };                                                                                             \
    static const cm_model name = {#name, {name##_rules, shear_plane_rules}}

static const cm_rule shear_plane_rules[] = {
    {&cm_identity,           {CM_OBSERVED_FRICTION}, {CM_FRICTION}},
    {&cm_real_plane,         {CM_THEORY_ANGLE},      {CM_SHEAR_ANGLE}},
    {&cm_force_coulomb_mohr, {CM_RAKE, CM_FRICTION_ANGLE, CM_THEORY_FRICTION, CM_SHEAR_ANGLE,
                              CM_COHESION, CM_THICKNESS, CM_WIDTH},
                             {CM_CUTTING_FORCE, CM_THRUST_FORCE}},
    {&cm_chip_element_size,  {CM_RAKE, CM_FRICTION_ANGLE, CM_THEORY_FRICTION, CM_SHEAR_ANGLE,
                              CM_THICKNESS},
                             {CM_ELEMENT_SIZE}},
    {NULL},
};

SHEAR_PLANE_MODEL(ernst_merchant, &cm_shear_merchant,    CM_ZERO);
SHEAR_PLANE_MODEL(merchant,       &cm_shear_merchant,    CM_INTERNAL_FRICTION);
SHEAR_PLANE_MODEL(lee_shaffer,    &cm_shear_generalized, CM_ZERO);
SHEAR_PLANE_MODEL(generalized,    &cm_shear_generalized, CM_INTERNAL_FRICTION);

#define SIX_FROM(at) (at), (at) + 1, (at) + 2, (at) + 3, (at) + 4, (at) + 5
#define FACTOR_RULES(law, k, base_log, exponent, so_far)                                           \
    {&cm_power_factor, {base_log, (law) + (exponent)}, {(law) + CM_LAW_FACTORS + (k)}},            \
    {&cm_product, {(law) + (so_far), (law) + CM_LAW_FACTORS + (k)}, {(law) + CM_LAW_PRODUCTS + (k)}}
#define COMPONENT_RULES(law, force)                                                                \
    {&cm_corrected,       {(law) + CM_LAW_COEFFICIENT, SIX_FROM(CM_SHARED_CORRECTIONS)},           \
                          {(law) + CM_LAW_HALF_CORRECTED}},                                        \
    {&cm_corrected,       {(law) + CM_LAW_HALF_CORRECTED, SIX_FROM((law) + CM_LAW_CORRECTIONS)},   \
                          {(law) + CM_LAW_CORRECTED}},                                             \
    FACTOR_RULES(law, 0, CM_LOG_DEPTH, CM_LAW_DEPTH, CM_LAW_CORRECTED),                            \
    FACTOR_RULES(law, 1, CM_LOG_FEED,  CM_LAW_FEED,  CM_LAW_PRODUCTS),                             \
    FACTOR_RULES(law, 2, CM_LOG_WEDGE, CM_LAW_RAKE,  CM_LAW_PRODUCTS + 1),                         \
    FACTOR_RULES(law, 3, CM_LOG_SPEED, CM_LAW_SPEED, CM_LAW_PRODUCTS + 2),                         \
    {&cm_edge_factor,     {CM_NOSE_RADIUS, CM_FLANK_WEAR, (law) + CM_LAW_RADIUS, (law) + CM_LAW_WEAR}, \
                          {(law) + CM_LAW_EDGE_FACTOR}},                                           \
    {&cm_product,         {(law) + CM_LAW_SHARP, (law) + CM_LAW_EDGE_FACTOR}, {force}}

static const cm_rule empirical_rules[] = {
    {&cm_logarithm, {CM_DEPTH}, {CM_LOG_DEPTH}},
    {&cm_logarithm, {CM_FEED},  {CM_LOG_FEED}},
    {&cm_log_speed, {CM_SPEED}, {CM_LOG_SPEED}},
    {&cm_log_wedge, {CM_RAKE},  {CM_LOG_WEDGE}},
    COMPONENT_RULES(CM_TANGENTIAL, CM_CUTTING_FORCE),
    COMPONENT_RULES(CM_RADIAL, CM_RADIAL_FORCE),
    COMPONENT_RULES(CM_AXIAL, CM_AXIAL_FORCE),
    {&cm_force_thrust,      {CM_RADIAL_FORCE, CM_AXIAL_FORCE}, {CM_THRUST_FORCE}},
    {&cm_identity,          {CM_TANGENTIAL + CM_LAW_SHARP},    {CM_SHARP_CUTTING_FORCE}},
    {&cm_force_thrust,      {CM_RADIAL + CM_LAW_SHARP, CM_AXIAL + CM_LAW_SHARP},
                            {CM_SHARP_THRUST_FORCE}},
    {&cm_shear_from_forces, {CM_SHARP_CUTTING_FORCE, CM_SHARP_THRUST_FORCE, CM_FRICTION_SHIFT},
                            {CM_SHEAR_ANGLE}},
    {&cm_difference,        {CM_FEED, CM_DEPTH},               {CM_FEED_EXCESS}},
    {NULL},
};

#define POWER_LAW_RANGE "the range of the power law"
enum { PLAN_ANGLE_CORRECTION = 3 };

static const cm_caution empirical_cautions[] = {
    {CM_CAUTION_OUTSIDE, CM_SPEED,      CM_POWER_LAW_SPEEDS,      POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_RAKE,       CM_POWER_LAW_RAKES,       POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_FEED,       CM_POWER_LAW_FEEDS,       POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_DEPTH,      CM_POWER_LAW_DEPTHS,      POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_NOSE_RADIUS, CM_POWER_LAW_RADII,      POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_FLANK_WEAR, CM_POWER_LAW_WEARS,       POWER_LAW_RANGE},
    {CM_CAUTION_OUTSIDE, CM_PLAN_ANGLE, CM_POWER_LAW_PLAN_ANGLES,
     POWER_LAW_RANGE " without a plan_angle correction",
     .unless = {CM_SHARED_CORRECTIONS + PLAN_ANGLE_CORRECTION,
                CM_TANGENTIAL + CM_LAW_CORRECTIONS + PLAN_ANGLE_CORRECTION}},
    {CM_CAUTION_FLAG,    CM_FEED_EXCESS, 0,
     "feed exceeds depth: the power law is used as it stands, but does not hold for a reverse chip"},
    {CM_CAUTION_END},
};

/* A trial cut's thickening, where there is one, replaces the tensile curve's. */
static const cm_rule tensile_rules[] = {
    {&cm_identity,             {CM_OBSERVED_THICKENING},                   {CM_THICKENING}},
    {&cm_tensile_thickening,   {CM_ELONGATION},                            {CM_THICKENING}},
    {&cm_tensile_blue_brittle, {CM_TENSILE_STRENGTH, CM_BLUE_BRITTLENESS}, {CM_STRENGTH_IN_CUT}},
    {&cm_force_tensile,        {CM_STRENGTH_IN_CUT, CM_LAW_DEPTH_OF_CUT, CM_LAW_FEED_OF_CUT, CM_RAKE,
                                CM_THICKENING},
                               {CM_CUTTING_FORCE, CM_COMPRESSION_FORCE}},
    {NULL},
};

static const cm_rule kienzle_rules[] = {
    {&cm_force_kienzle, {CM_KIENZLE_FORCE, CM_KIENZLE_EXPONENT, CM_THICKNESS, CM_WIDTH},
                        {CM_CUTTING_FORCE}},
    {NULL},
};

#define KIENZLE_RANGE "the range of Kienzle's constants"

static const cm_caution kienzle_cautions[] = {
    {CM_CAUTION_OUTSIDE, CM_RAKE,      CM_KIENZLE_RAKES,       KIENZLE_RANGE},
    {CM_CAUTION_OUTSIDE, CM_THICKNESS, CM_KIENZLE_THICKNESSES, KIENZLE_RANGE},
    {CM_CAUTION_OUTSIDE, CM_SPEED,     CM_KIENZLE_SPEEDS,      KIENZLE_RANGE},
    {CM_CAUTION_END},
};

#define SECTION CM_LAW_DEPTH_OF_CUT, CM_LAW_FEED_OF_CUT

static const cm_rule similarity_rules[] = {
    {&cm_similarity_force,       {CM_SIMILAR_COEFFICIENT, SECTION, CM_SPEED, CM_DENSITY, CM_VISCOSITY,
                                  CM_SIMILAR_SLENDERNESS, CM_SIMILAR_REYNOLDS},
                                 {CM_CUTTING_FORCE}},
    {&cm_similarity_slenderness, {SECTION},                                     {CM_SLENDERNESS}},
    {&cm_similarity_reynolds,    {CM_DENSITY, CM_SPEED, SECTION, CM_VISCOSITY}, {CM_REYNOLDS}},
    {&cm_line, {CM_TEMPERATURE, CM_CONDUCTIVITY_AT_ZERO, CM_CONDUCTIVITY_SLOPE},   {CM_CONDUCTIVITY}},
    {&cm_line, {CM_TEMPERATURE, CM_SPECIFIC_HEAT_AT_ZERO, CM_SPECIFIC_HEAT_SLOPE}, {CM_SPECIFIC_HEAT}},
    {&cm_similarity_diffusivity, {CM_CONDUCTIVITY, CM_DENSITY, CM_SPECIFIC_HEAT}, {CM_DIFFUSIVITY}},
    {&cm_similarity_peclet,      {CM_SPEED, SECTION, CM_DIFFUSIVITY},             {CM_PECLET}},
    {&cm_similarity_heat_rate,   {CM_HEAT_COEFFICIENT, CM_DENSITY, CM_SPEED, SECTION, CM_DIFFUSIVITY,
                                  CM_HEAT_SLENDERNESS, CM_HEAT_PECLET},
                                 {CM_HEAT_RATE}},
    {NULL},
};
/* clang-format on */

static const cm_model empirical = {"empirical", {empirical_rules}, empirical_cautions};
static const cm_model tensile = {
    "tensile",
    {tensile_rules},
    .avoidable = CM_OBSERVED_THICKENING,
    .way_out = "with no trial cut, give the material its elongation or tensile_curve"};
static const cm_model kienzle = {"kienzle", {kienzle_rules}, kienzle_cautions};
static const cm_model similarity = {"similarity", {similarity_rules}};
extern const cm_model cm_oxley_model;

const cm_model *const cm_models[] = {&ernst_merchant, &merchant, &lee_shaffer, &generalized,
                                     &empirical,      &tensile,  &kienzle,     &similarity,
                                     &cm_oxley_model, NULL};
