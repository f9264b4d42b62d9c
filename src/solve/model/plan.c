#include "solve/model/plan.h"

#include "core/formulas.h"

#include <float.h>

void cm_plan_start(cm_plan *plan, size_t points, cm_width width)
{
    cm_batch_start(&plan->batch, points, width);
    plan->caution_count = 0;
    for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++)
        plan->origins[variable] = CM_UNKNOWN;
}

static void set(cm_plan *plan, cm_variable variable, cm_origin origin, cm_slot_id slot)
{
    plan->origins[variable] = origin;
    plan->slots[variable] = slot;
}

static void set_constant(cm_plan *plan, cm_variable variable, cm_origin origin, double value)
{
    set(plan, variable, origin, cm_batch_constant(&plan->batch, value));
}

void cm_plan_vary(cm_plan *plan, const cm_field *field, const double *values, size_t length,
                  size_t stride)
{
    set(plan, field->variable, CM_GIVEN, cm_batch_input(&plan->batch, values, length, stride));
    if (field->shape == CM_LINEAR)
        set_constant(plan, (cm_variable)(field->variable + 1), CM_DEFAULTED, 0);
}

static void take_field(cm_plan *plan, const cm_field *field, const cm_values *values)
{
    const double *value = &values->of[field->variable];
    if (cm_plan_knows(plan, field->variable))
        return;
    if (!isnan(value[0])) {
        set_constant(plan, field->variable, CM_GIVEN, value[0]);
        if (field->shape != CM_NUMBER)
            set_constant(plan, (cm_variable)(field->variable + 1), CM_GIVEN, value[1]);
    } else if (field->has_default) {
        set_constant(plan, field->variable, CM_DEFAULTED, field->default_value);
    }
}

static void take_fields(cm_plan *plan, const cm_values *values)
{
    for (size_t kind = 0; kind < CM_OBJECT_COUNT; kind++)
        for (size_t i = 0; i < cm_object_types[kind].count; i++)
            take_field(plan, &cm_object_types[kind].fields[i], values);
    set_constant(plan, CM_ZERO, CM_DEFAULTED, 0);
}

static bool is_constant_zero(const cm_plan *plan, cm_variable variable)
{
    if (!cm_plan_knows(plan, variable))
        return false;
    const cm_slot *slot = &plan->batch.slots[plan->slots[variable]];
    return slot->kind == CM_CONSTANT && slot->value == 0;
}

static void apply_rule(cm_plan *plan, const cm_rule *rule)
{
    const cm_formula *formula = rule->formula;
    cm_slot_id in[CM_MAX_ARGUMENTS], out[CM_MAX_RESULTS] = {0};
    for (size_t k = 0; k < formula->argument_count; k++) {
        if (!cm_plan_knows(plan, rule->in[k]))
            return;
        in[k] = plan->slots[rule->in[k]];
    }
    bool wanted = false;
    for (size_t k = 0; k < formula->result_count; k++)
        wanted = wanted || !cm_plan_knows(plan, rule->out[k]);
    if (!wanted || is_constant_zero(plan, rule->unless_zero))
        return;

    if (formula == &cm_identity)
        out[0] = plan->slots[rule->in[0]];
    else
        cm_batch_apply(&plan->batch, formula, in, out);
    for (size_t k = 0; k < formula->result_count; k++)
        if (!cm_plan_knows(plan, rule->out[k]))
            set(plan, rule->out[k], CM_DERIVED, out[k]);
}

static void watch_caution(cm_plan *plan, const cm_caution *caution, const cm_values *values)
{
    if (!cm_plan_knows(plan, caution->variable) || plan->origins[caution->variable] == CM_DEFAULTED)
        return;
    for (size_t i = 0; i < CM_COUNT(caution->unless); i++)
        if (plan->origins[caution->unless[i]] == CM_GIVEN)
            return;
    double low = caution->band ? values->of[caution->band] : caution->low;
    double high = caution->band ? values->of[caution->band + 1] : caution->high;
    if (caution->kind == CM_CAUTION_FLAG) {
        low = -DBL_MAX;
        high = 0;
    }
    if (isnan(low))
        return;
    cm_watch_kind kind = caution->kind == CM_CAUTION_INSIDE ? CM_WATCH_INSIDE : CM_WATCH_OUTSIDE;
    plan->cautions[plan->caution_count++] = (cm_watched_caution){
        caution, cm_batch_watch(&plan->batch, plan->slots[caution->variable], kind, low, high)};
}

void cm_plan_each_rule(cm_plan *plan, const cm_model *model,
                       void (*visit)(cm_plan *, const cm_rule *))
{
    const cm_rule *const lists[] = {cm_rules_before, model->rules[0], model->rules[1],
                                    cm_rules_after};
    for (size_t i = 0; i < CM_COUNT(lists); i++)
        for (const cm_rule *rule = lists[i]; rule && rule->formula; rule++)
            visit(plan, rule);
}

const cm_lack *cm_plan_apply(cm_plan *plan, const cm_model *model, const cm_values *values)
{
    take_fields(plan, values);
    cm_plan_each_rule(plan, model, apply_rule);
    const cm_lack *lack = cm_plan_find_lack(plan, model);
    if (lack)
        return lack;

    const cm_caution *const cautions[] = {model->cautions, cm_shared_cautions};
    for (size_t i = 0; i < CM_COUNT(cautions); i++)
        for (const cm_caution *each = cautions[i]; each && each->kind != CM_CAUTION_END; each++)
            watch_caution(plan, each, values);
    plan->batch.has_decisive = true;
    plan->batch.decisive = plan->slots[CM_CUTTING_FORCE];
    return NULL;
}

void cm_plan_drop_idle_cautions(cm_plan *plan)
{
    for (size_t i = 0; i < plan->caution_count; i++) {
        cm_variable about = plan->cautions[i].caution->about;
        if (about && !(cm_plan_knows(plan, about) && plan->batch.slots[plan->slots[about]].kept))
            *plan->cautions[i].watch = (cm_watch){.slot = plan->slots[CM_ZERO], .settled = true};
    }
}
