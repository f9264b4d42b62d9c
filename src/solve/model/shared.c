/* What every model has in common: the cut's description before it, and what follows from it. */
#include "core/formulas.h"
#include "solve/model/model.h"

CM_INLINE double contact_excess(double contact_length, double chip_thickness)
{
    return contact_length - 10 * chip_thickness;
}
CM_FORMULA(contact_excess, 2, 1, .name = NULL);

/* clang-format off */
const cm_rule cm_rules_before[] = {
    {&cm_process_speed,     {CM_RPM, CM_DIAMETER},              {CM_SPEED}},
    {&cm_process_rpm,       {CM_SPEED, CM_DIAMETER},            {CM_RPM}},
    {&cm_identity,          {CM_FEED},                          {CM_LAW_FEED_OF_CUT}},
    {&cm_identity,          {CM_DEPTH},                         {CM_LAW_DEPTH_OF_CUT}},
    {&cm_identity,          {CM_THICKNESS},                     {CM_LAW_FEED_OF_CUT}},
    {&cm_identity,          {CM_WIDTH},                         {CM_LAW_DEPTH_OF_CUT}},
    {&cm_chip_section,      {CM_FEED, CM_DEPTH, CM_PLAN_ANGLE}, {CM_THICKNESS, CM_WIDTH}},
    {&cm_friction_to_angle, {CM_OBSERVED_FRICTION},             {CM_OBSERVED_FRICTION_ANGLE}},
    {&cm_chip_thickening_from_lengths, {CM_CUT_LENGTH, CM_CHIP_LENGTH}, {CM_OBSERVED_THICKENING}},
    {NULL},
};

const cm_rule cm_rules_after[] = {
    {&cm_quotient,              {CM_CHIP_THICKNESS, CM_THICKNESS},   {CM_THICKENING}},
    {&cm_shear_from_thickening, {CM_RAKE, CM_THICKENING},            {CM_SHEAR_ANGLE}},
    {&cm_chip_thickening,       {CM_RAKE, CM_SHEAR_ANGLE},           {CM_THICKENING}},
    {&cm_product,               {CM_THICKNESS, CM_THICKENING},       {CM_CHIP_THICKNESS}},
    {&cm_reciprocal,            {CM_THICKENING},                     {CM_CHIP_RATIO}},
    {&cm_chip_shear_strain,     {CM_RAKE, CM_SHEAR_ANGLE},           {CM_SHEAR_STRAIN}},
    {&cm_chip_texture_angle,    {CM_SHEAR_STRAIN},                   {CM_TEXTURE_ANGLE}},
    {&cm_chip_speeds,           {CM_SPEED, CM_RAKE, CM_SHEAR_ANGLE}, {CM_CHIP_SPEED, CM_SHEAR_SPEED}},
    {&cm_contact_texture,       {CM_THICKNESS, CM_RAKE, CM_SHEAR_ANGLE}, {CM_CONTACT_LENGTH}},
    {&cm_contact_excess,        {CM_CONTACT_LENGTH, CM_CHIP_THICKNESS},  {CM_CONTACT_EXCESS}},

    {&cm_force_resultant,      {CM_CUTTING_FORCE, CM_THRUST_FORCE},          {CM_RESULTANT_FORCE}},
    {&cm_force_friction_angle, {CM_CUTTING_FORCE, CM_THRUST_FORCE, CM_RAKE}, {CM_FRICTION_ANGLE}},
    {&cm_friction_coefficient, {CM_FRICTION_ANGLE},                          {CM_FRICTION}},
    {&cm_force_on_rake_face,   {CM_CUTTING_FORCE, CM_THRUST_FORCE, CM_RAKE},
                               {CM_FRICTION_FORCE, CM_NORMAL_FORCE}},
    {&cm_force_on_shear_plane, {CM_CUTTING_FORCE, CM_THRUST_FORCE, CM_SHEAR_ANGLE},
                               {CM_SHEAR_FORCE, CM_SHEAR_NORMAL_FORCE}},
    {&cm_stress_from_forces,   {CM_SHEAR_FORCE, CM_SHEAR_NORMAL_FORCE, CM_SHEAR_ANGLE, CM_THICKNESS, CM_WIDTH},
                               {CM_SHEAR_STRESS, CM_NORMAL_STRESS}},

    {&cm_process_power,           {CM_CUTTING_FORCE, CM_SPEED},               {CM_POWER}},
    {&cm_process_specific_energy, {CM_CUTTING_FORCE, CM_THICKNESS, CM_WIDTH}, {CM_SPECIFIC_ENERGY}},
    {&cm_process_removal_rate,    {CM_SPEED, CM_THICKNESS, CM_WIDTH},         {CM_REMOVAL_RATE}},
    {&cm_process_roughness,       {CM_FEED, CM_NOSE_RADIUS}, {CM_ROUGHNESS}, .unless_zero = CM_NOSE_RADIUS},

    {&cm_life_extended,   {CM_SPEED, CM_LAW_FEED_OF_CUT, CM_LAW_DEPTH_OF_CUT, CM_TAYLOR_CONSTANT,
                           CM_TAYLOR_EXPONENT, CM_TAYLOR_FEED, CM_TAYLOR_DEPTH},
                          {CM_LIFE}},
    {&cm_similarity_life, {CM_SPEED, CM_LAW_DEPTH_OF_CUT, CM_LAW_FEED_OF_CUT, CM_KNOWN_LIFE,
                           CM_KNOWN_SPEED, CM_KNOWN_DEPTH, CM_KNOWN_FEED, CM_KNOWN_EXPONENT,
                           CM_KNOWN_DIFFUSIVITY_RATIO, CM_KNOWN_STRENGTH_RATIO,
                           CM_KNOWN_STRENGTH_EXPONENT},
                          {CM_LIFE}},
    {&cm_difference,      {CM_INTERFACE_TEMPERATURE, CM_CRITICAL_TEMPERATURE}, {CM_OVERHEAT}},
    {NULL},
};

#define LIFE_LAW_RANGE "the range of the life law"

const cm_caution cm_shared_cautions[] = {
    {CM_CAUTION_INSIDE,  CM_SPEED, CM_BUILT_UP_EDGE,
     "the band where a built-up edge forms, which raises force and roughness"},
    {CM_CAUTION_FLAG,    CM_OVERHEAT, 0,
     "the rake face is above the tool's critical temperature, where wear turns thermal and rapid"},
    {CM_CAUTION_FLAG,    CM_CONTACT_EXCESS, 0,
     "contact_length is over ten chip thicknesses: the texture formula cannot be trusted at so "
     "low a shear angle", .about = CM_CONTACT_LENGTH},
    {CM_CAUTION_OUTSIDE, CM_SPEED, CM_TAYLOR_SPEEDS, LIFE_LAW_RANGE, .about = CM_LIFE},
    {CM_CAUTION_OUTSIDE, CM_FEED,  CM_TAYLOR_FEEDS,  LIFE_LAW_RANGE, .about = CM_LIFE},
    {CM_CAUTION_OUTSIDE, CM_DEPTH, CM_TAYLOR_DEPTHS, LIFE_LAW_RANGE, .about = CM_LIFE},
    {CM_CAUTION_OUTSIDE, CM_LIFE,  CM_TAYLOR_LIVES,  LIFE_LAW_RANGE, .about = CM_LIFE},
    {CM_CAUTION_END},
};
/* clang-format on */
