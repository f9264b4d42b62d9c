/* Finding the fewest fields that would let a model go on. */
#include "solve/model/plan.h"

/* What it costs to set a field; one whose alternative is set; and a variable that is no field. */
enum { UNSET_COST = 1, EXCLUDED_COST = 100, IMPOSSIBLE_COST = 100000 };

static void price_field(cm_plan *plan, const cm_object_type *type, const cm_field *field)
{
    cm_lack lack = {.cost = UNSET_COST};
    lack.fields[field->variable / 64] = UINT64_C(1) << field->variable % 64;
    for (size_t i = 0; field->choice != 0 && i < type->count; i++)
        if (cm_fields_are_alternatives(field, &type->fields[i]) &&
            plan->origins[type->fields[i].variable] == CM_GIVEN)
            lack.cost = EXCLUDED_COST;
    plan->lacks[field->variable] = lack;
    if (field->shape != CM_NUMBER)
        plan->lacks[field->variable + 1] = lack;
}

static void price_rule(cm_plan *plan, const cm_rule *rule)
{
    cm_lack total = {0};
    for (size_t k = 0; k < rule->formula->argument_count; k++) {
        if (cm_plan_knows(plan, rule->in[k]))
            continue;
        const cm_lack *lack = &plan->lacks[rule->in[k]];
        for (size_t word = 0; word < CM_COUNT(total.fields); word++)
            total.fields[word] |= lack->fields[word];
        total.cost += lack->cost;
    }
    for (size_t k = 0; total.cost > 0 && k < rule->formula->result_count; k++)
        if (total.cost < plan->lacks[rule->out[k]].cost)
            plan->lacks[rule->out[k]] = total;
}

static const cm_lack *lack_of(cm_plan *plan, const cm_model *model, cm_variable wanted)
{
    for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++)
        plan->lacks[variable] = (cm_lack){.cost = IMPOSSIBLE_COST};
    for (size_t kind = 0; kind < CM_OBJECT_COUNT; kind++)
        for (size_t i = 0; i < cm_object_types[kind].count; i++)
            price_field(plan, &cm_object_types[kind], &cm_object_types[kind].fields[i]);
    cm_plan_each_rule(plan, model, price_rule);
    return &plan->lacks[wanted];
}

/* Fields that give something only together. Where some of them are set and others are lacking,
 * going on without them would hide the user's slip. */
static const struct {
    cm_variable first, last, gives;
} teams[] = {
    {CM_RPM, CM_DIAMETER, CM_SPEED},
    {CM_CUT_LENGTH, CM_CHIP_LENGTH, CM_OBSERVED_THICKENING},
    {CM_TAYLOR_CONSTANT, CM_TAYLOR_DEPTH, CM_LIFE},
    {CM_KNOWN_LIFE, CM_KNOWN_STRENGTH_EXPONENT, CM_LIFE},
    {CM_HEAT_COEFFICIENT, CM_HEAT_PECLET, CM_HEAT_RATE},
    {CM_RADIAL, CM_RADIAL + CM_LAW_WEAR, CM_RADIAL_FORCE},
    {CM_AXIAL, CM_AXIAL + CM_LAW_WEAR, CM_AXIAL_FORCE},
};

const cm_lack *cm_plan_find_lack(cm_plan *plan, const cm_model *model)
{
    if (!cm_plan_knows(plan, CM_CUTTING_FORCE))
        return lack_of(plan, model, CM_CUTTING_FORCE);
    for (size_t i = 0; i < CM_COUNT(teams); i++) {
        bool begun = false;
        for (cm_variable field = teams[i].first; field <= teams[i].last; field++)
            begun = begun || plan->origins[field] == CM_GIVEN;
        if (!begun || cm_plan_knows(plan, teams[i].gives))
            continue;
        const cm_lack *lack = lack_of(plan, model, teams[i].gives);
        for (cm_variable field = teams[i].first; field <= teams[i].last; field++)
            if (cm_lacks(lack, field))
                return lack;
    }
    return NULL;
}

bool cm_lacks(const cm_lack *lack, cm_variable field)
{
    return lack->fields[field / 64] >> field % 64 & 1;
}
