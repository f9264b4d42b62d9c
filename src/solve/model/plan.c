#include "solve/model/plan.h"

#include "core/formulas.h"

#include <float.h>

/* What it costs to set a field; one whose alternative is set; and a variable that is no field. */
enum { UNSET_COST = 1, EXCLUDED_COST = 100, IMPOSSIBLE_COST = 100000 };

void cm_plan_start(cm_plan *plan, size_t points, cm_width width)
{
    cm_batch_start(&plan->batch, points, width);
    plan->caution_count = 0;
    for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++) {
        plan->origins[variable] = CM_UNKNOWN;
        plan->lacks[variable] = (cm_lack){.cost = IMPOSSIBLE_COST};
    }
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

static bool is_known(const cm_plan *plan, cm_variable variable)
{
    return plan->origins[variable] != CM_UNKNOWN;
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
    if (is_known(plan, field->variable))
        return;
    if (!isnan(value[0])) {
        set_constant(plan, field->variable, CM_GIVEN, value[0]);
        if (field->shape != CM_NUMBER)
            set_constant(plan, (cm_variable)(field->variable + 1), CM_GIVEN, value[1]);
    } else if (field->has_default) {
        set_constant(plan, field->variable, CM_DEFAULTED, field->default_value);
    }
}

/* `sides` has, for each choice, a bit for every side of it that is given. */
static void note_unset(cm_plan *plan, const cm_field *field, const unsigned *sides)
{
    bool excluded = field->choice != 0 && (sides[field->choice] & ~(1U << field->side)) != 0;
    cm_lack lack = {.cost = excluded ? EXCLUDED_COST : UNSET_COST};
    lack.fields[field->variable / 64] = UINT64_C(1) << field->variable % 64;
    plan->lacks[field->variable] = lack;
    if (field->shape != CM_NUMBER)
        plan->lacks[field->variable + 1] = lack;
}

static void take_fields(cm_plan *plan, const cm_values *values)
{
    unsigned sides[CM_CHOICE_COUNT] = {0};
    for (const cm_object_type *type = cm_object_types; type < cm_object_types + CM_OBJECT_COUNT;
         type++) {
        const cm_field *end = type->fields + type->count;
        for (const cm_field *field = type->fields; field < end; field++) {
            take_field(plan, field, values);
            if (plan->origins[field->variable] == CM_GIVEN)
                sides[field->choice] |= 1U << field->side;
        }
        for (const cm_field *field = type->fields; field < end; field++)
            if (!is_known(plan, field->variable))
                note_unset(plan, field, sides);
    }
    set_constant(plan, CM_ZERO, CM_DEFAULTED, 0);
}

static cm_lack lack_of_arguments(const cm_plan *plan, const cm_rule *rule)
{
    cm_lack total = {0};
    for (size_t k = 0; k < rule->formula->argument_count; k++) {
        if (is_known(plan, rule->in[k]))
            continue;
        const cm_lack *lack = &plan->lacks[rule->in[k]];
        for (size_t word = 0; word < CM_COUNT(total.fields); word++)
            total.fields[word] |= lack->fields[word];
        total.cost += lack->cost;
    }
    return total;
}

static bool is_constant_zero(const cm_plan *plan, cm_variable variable)
{
    if (!is_known(plan, variable))
        return false;
    const cm_slot *slot = &plan->batch.slots[plan->slots[variable]];
    return slot->kind == CM_CONSTANT && slot->value == 0;
}

static void apply_rule(cm_plan *plan, const cm_rule *rule)
{
    const cm_formula *formula = rule->formula;
    cm_lack lack = lack_of_arguments(plan, rule);
    bool wanted = false;
    for (size_t k = 0; k < formula->result_count; k++) {
        wanted = wanted || !is_known(plan, rule->out[k]);
        if (lack.cost > 0 && lack.cost < plan->lacks[rule->out[k]].cost)
            plan->lacks[rule->out[k]] = lack;
    }
    if (!wanted || lack.cost > 0 || is_constant_zero(plan, rule->unless_zero))
        return;

    cm_slot_id in[CM_MAX_ARGUMENTS], out[CM_MAX_RESULTS];
    for (size_t k = 0; k < formula->argument_count; k++)
        in[k] = plan->slots[rule->in[k]];
    if (formula == &cm_identity)
        out[0] = plan->slots[rule->in[0]];
    else
        cm_batch_apply(&plan->batch, formula, in, out);
    for (size_t k = 0; k < formula->result_count; k++)
        if (!is_known(plan, rule->out[k]))
            set(plan, rule->out[k], CM_DERIVED, out[k]);
}

static void watch_caution(cm_plan *plan, const cm_caution *caution, const cm_values *values)
{
    if (!is_known(plan, caution->variable) || plan->origins[caution->variable] == CM_DEFAULTED)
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

static bool is_half_given(const cm_plan *plan, const char *group, const cm_lack *lack)
{
    const cm_object_type *material = &cm_object_types[CM_MATERIAL];
    bool some_given = false, some_lacking = false;
    for (const cm_field *field = material->fields; field < material->fields + material->count;
         field++) {
        bool given = plan->origins[field->variable] == CM_GIVEN,
             lacking = cm_lacks(lack, field->variable);
        if ((given || lacking) && cm_field_within(field, group)) {
            some_given = some_given || given;
            some_lacking = some_lacking || lacking;
        }
    }
    return some_given && some_lacking;
}

/* Where half of something is given, going on without it would hide the user's slip. */
static const cm_lack *half_given(const cm_plan *plan)
{
    static const cm_variable halves[][2] = {
        {CM_RPM, CM_SPEED},
        {CM_CUT_LENGTH, CM_OBSERVED_THICKENING},
        {CM_CHIP_LENGTH, CM_OBSERVED_THICKENING},
    };
    static const struct {
        const char *group;
        cm_variable gives;
    } laws[] = {{"taylor", CM_LIFE},
                {"known_life", CM_LIFE},
                {"similarity.heat", CM_HEAT_RATE},
                {"power_law.radial", CM_RADIAL_FORCE},
                {"power_law.axial", CM_AXIAL_FORCE}};
    for (size_t i = 0; i < CM_COUNT(halves); i++)
        if (plan->origins[halves[i][0]] == CM_GIVEN && !is_known(plan, halves[i][1]))
            return &plan->lacks[halves[i][1]];
    for (size_t i = 0; i < CM_COUNT(laws); i++) {
        const cm_lack *lack = &plan->lacks[laws[i].gives];
        if (!is_known(plan, laws[i].gives) && is_half_given(plan, laws[i].group, lack))
            return lack;
    }
    return NULL;
}

const cm_lack *cm_plan_apply(cm_plan *plan, const cm_model *model, const cm_values *values)
{
    take_fields(plan, values);
    const cm_rule *const rules[] = {cm_rules_before, model->rules[0], model->rules[1],
                                    cm_rules_after};
    for (size_t i = 0; i < CM_COUNT(rules); i++)
        for (const cm_rule *rule = rules[i]; rule && rule->formula; rule++)
            apply_rule(plan, rule);
    if (!is_known(plan, CM_CUTTING_FORCE))
        return &plan->lacks[CM_CUTTING_FORCE];

    const cm_caution *const cautions[] = {model->cautions, cm_shared_cautions};
    for (size_t i = 0; i < CM_COUNT(cautions); i++)
        for (const cm_caution *each = cautions[i]; each && each->kind != CM_CAUTION_END; each++)
            watch_caution(plan, each, values);
    plan->batch.has_decisive = true;
    plan->batch.decisive = plan->slots[CM_CUTTING_FORCE];
    return half_given(plan);
}

void cm_plan_drop_idle_cautions(cm_plan *plan)
{
    for (size_t i = 0; i < plan->caution_count; i++) {
        cm_variable about = plan->cautions[i].caution->about;
        if (about && !(is_known(plan, about) && plan->batch.slots[plan->slots[about]].kept))
            *plan->cautions[i].watch = (cm_watch){.slot = plan->slots[CM_ZERO], .settled = true};
    }
}

bool cm_lacks(const cm_lack *lack, cm_variable field)
{
    return lack->fields[field / 64] >> field % 64 & 1;
}
