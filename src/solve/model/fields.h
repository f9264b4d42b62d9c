/* The fields of a tool, a material and a mode. */
#ifndef CM_SOLVE_MODEL_FIELDS_H
#define CM_SOLVE_MODEL_FIELDS_H

#include "solve/model/variables.h"

typedef enum { CM_TOOL, CM_MATERIAL, CM_MODE, CM_OBJECT_COUNT } cm_object_kind;

typedef enum {
    CM_NUMBER,
    CM_BAND,   /* { low, high } */
    CM_LINEAR, /* a number, or { value at 0 °C, slope } */
} cm_field_shape;

typedef struct {
    const char *path; /* "rake", or within a group "kienzle.exponent" */
    cm_variable variable;
    const cm_quantity *quantity;
    cm_field_shape shape;
    bool has_default;
    double default_value;
    /* Fields of one choice (not 0) and different sides are alternatives to one another. */
    unsigned char choice, side;
} cm_field;

typedef struct {
    const char *name;
    const cm_field *fields;
    size_t count;
} cm_object_type;

extern const cm_object_type cm_object_types[CM_OBJECT_COUNT];

/* A value for each variable, or NaN where it is not set. */
typedef struct {
    double of[CM_VARIABLE_COUNT];
} cm_values;

void cm_values_clear(cm_values *values);

/* Fills the gaps in `values` from `more`. */
void cm_values_merge(cm_values *values, const cm_values *more);

/* The field with this path, or NULL. */
const cm_field *cm_field_find(cm_object_kind kind, const char *path);

/* Whether the field is `path` or lies in a group of that path. */
bool cm_field_within(const cm_field *field, const char *path);

bool cm_is_group(cm_object_kind kind, const char *path);

bool cm_fields_are_alternatives(const cm_field *one, const cm_field *other);

/* Why a field that has alternatives cannot be set beside them. */
const char *cm_choice_words(const cm_field *field);

/* The field's value or its default; NaN if it has neither. */
double cm_field_value(const cm_field *field, const cm_values *values);
bool cm_field_agrees(const cm_field *field, const cm_values *one, const cm_values *other);

void cm_field_unset(const cm_field *field, cm_values *values);
void cm_field_unset_alternatives(const cm_field *field, cm_values *values);

#endif
