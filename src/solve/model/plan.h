/* A model applied to what is known of a cut: the batch that evaluates it, or what it lacks. */
#ifndef CM_SOLVE_MODEL_PLAN_H
#define CM_SOLVE_MODEL_PLAN_H

#include "solve/batch.h"
#include "solve/model/fields.h"
#include "solve/model/model.h"

#include <stdint.h>

enum { CM_MAX_CAUTIONS = 24 };

typedef enum { CM_UNKNOWN, CM_GIVEN, CM_DEFAULTED, CM_DERIVED } cm_origin;

/* The fields whose setting would most simply make a variable known. */
typedef struct {
    uint64_t fields[(CM_VARIABLE_COUNT + 63) / 64];
    unsigned cost;
} cm_lack;

typedef struct {
    const cm_caution *caution;
    cm_watch *watch;
} cm_watched_caution;

typedef struct {
    cm_batch batch;
    cm_origin origins[CM_VARIABLE_COUNT];
    cm_slot_id slots[CM_VARIABLE_COUNT]; /* of those not CM_UNKNOWN */
    cm_lack lacks[CM_VARIABLE_COUNT];    /* of those that are, once something is found lacking */
    cm_watched_caution cautions[CM_MAX_CAUTIONS];
    size_t caution_count;
} cm_plan;

void cm_plan_start(cm_plan *plan, size_t points, cm_width width);

/* Makes a field vary from point to point, as cm_batch_input describes. */
void cm_plan_vary(cm_plan *plan, const cm_field *field, const double *values, size_t length,
                  size_t stride);

/* Applies the model, with the fields that do not vary taken from `values`. Returns what it lacks
 * to give a cutting force, or NULL if nothing. */
const cm_lack *cm_plan_apply(cm_plan *plan, const cm_model *model, const cm_values *values);

/* Drops the cautions about results that are not kept, which then need not be worked out. */
void cm_plan_drop_idle_cautions(cm_plan *plan);

static inline bool cm_plan_knows(const cm_plan *plan, cm_variable variable)
{
    return plan->origins[variable] != CM_UNKNOWN;
}

/* Visits the shared rules and the model's own, in the order in which they apply. */
void cm_plan_each_rule(cm_plan *plan, const cm_model *model,
                       void (*visit)(cm_plan *, const cm_rule *));

/* lack.c: what is lacking once the rules have applied, or NULL. */
const cm_lack *cm_plan_find_lack(cm_plan *plan, const cm_model *model);

bool cm_lacks(const cm_lack *lack, cm_variable field);

#endif
