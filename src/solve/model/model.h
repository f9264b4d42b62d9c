/* A model is a list of rules, each wiring a formula between variables. Rules apply in order,
 * wherever their arguments are known, and the first to give a variable decides it. */
#ifndef CM_SOLVE_MODEL_MODEL_H
#define CM_SOLVE_MODEL_MODEL_H

#include "core/formula.h"
#include "solve/model/variables.h"

typedef struct {
    const cm_formula *formula; /* NULL ends a list */
    cm_variable in[CM_MAX_ARGUMENTS], out[CM_MAX_RESULTS];
    cm_variable unless_zero; /* the rule is skipped when this is the constant 0 */
} cm_rule;

typedef enum {
    CM_CAUTION_END,     /* ends a list */
    CM_CAUTION_OUTSIDE, /* a named quantity is outside a band: "<name> is outside <words> (band)" */
    CM_CAUTION_INSIDE,  /* ... or inside one */
    CM_CAUTION_FLAG,    /* a variable is above 0: "<words>" */
} cm_caution_kind;

/* When a result carries a warning. It never does for a field left at its default. */
typedef struct {
    cm_caution_kind kind;
    cm_variable variable;
    cm_variable band; /* the material's field with the limits; 0 to use `low` and `high` */
    const char *words;
    cm_variable unless[2]; /* fields that, once set, answer the warning */
    double low, high;
    const char *(*words_of)(cm_variable variable); /* where `words` is NULL */
    cm_variable about; /* the one result that it concerns, if only one */
} cm_caution;

typedef struct {
    const char *name;
    const cm_rule *rules[2];    /* the second list may be NULL */
    const cm_caution *cautions; /* may be NULL */
    /* Another way out, to tell a user who lacks the field of this variable. */
    cm_variable avoidable;
    const char *way_out;
} cm_model;

/* Closed by NULL. */
extern const cm_model *const cm_models[];

/* What comes before and after every model's own rules, and the cautions that they all share. */
extern const cm_rule cm_rules_before[], cm_rules_after[];
extern const cm_caution cm_shared_cautions[];

#endif
