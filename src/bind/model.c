#include "bind/model.h"

#include "bind/evaluate.h"
#include "bind/module.h"
#include "bind/object.h"

#include <string.h>

const cm_type cm_model_type = {"model"};

static void push_model_names(lua_State *L)
{
    lua_pushstring(L, cm_models[0]->name);
    for (const cm_model *const *model = cm_models + 1; *model; model++) {
        lua_pushfstring(L, ", %s", (*model)->name);
        lua_concat(L, 2);
    }
}

static const cm_model *check_model(lua_State *L, int index, const char *where)
{
    if (cm_push_option(L, index, "_model") == LUA_TUSERDATA)
        lua_copy(L, -1, index);
    lua_pop(L, 1);
    const cm_model *made = cm_to_userdata(L, index, &cm_model_type);
    if (made)
        return made;

    cm_nearest nearest = {lua_type(L, index) == LUA_TSTRING ? lua_tostring(L, index) : ""};
    for (const cm_model *const *model = cm_models; *model; model++) {
        if (strcmp((*model)->name, nearest.wrong) == 0)
            return *model;
        cm_consider(&nearest, (*model)->name, strlen((*model)->name));
    }
    if (nearest.score > 0)
        cm_fail_unknown(L, where, "model", &nearest);
    push_model_names(L);
    cm_fail(L, where, "model must be a calibration or one of %s; got %s", lua_tostring(L, -1),
            cm_value_text(L, index).text);
}

cm_job *cm_push_job(lua_State *L, const char *where)
{
    cm_job *job = cm_scratch(L, where, 1, sizeof *job);
    job->where = where;
    cm_values_clear(&job->values);
    for (unsigned kind = 0; kind < CM_OBJECT_COUNT; kind++) {
        const cm_object *object = cm_check_object(L, (int)kind + 1, where, (cm_object_kind)kind);
        for (size_t variable = 0; variable < CM_VARIABLE_COUNT; variable++)
            if (!isnan(object->values.of[variable]))
                job->values.of[variable] = object->values.of[variable];
    }
    job->model = check_model(L, CM_MODEL_ARGUMENT, where);
    return job;
}

/* The outermost group around a lacking field that has nothing set, or else the field: it is enough
 * to say that a material has no power law. Returns the length of that part of the path. */
static size_t lacking_part(const cm_job *job, const cm_object_type *type, const cm_field *field)
{
    for (const char *dot = strchr(field->path, '.'); dot; dot = strchr(dot + 1, '.')) {
        size_t length = (size_t)(dot - field->path);
        bool empty = true;
        for (size_t i = 0; empty && i < type->count; i++)
            empty = strncmp(type->fields[i].path, field->path, length + 1) != 0 ||
                    job->plan.origins[type->fields[i].variable] != CM_GIVEN;
        if (empty)
            return length;
    }
    return strlen(field->path);
}

/* Pushes a list of the names that are lacking, as "material.cohesion"; in words, each has its unit
 * or its members. Returns whether all are the material's. */
static bool push_lacking(lua_State *L, const cm_job *job, const cm_lack *lack, bool in_words)
{
    bool all_material = true;
    lua_newtable(L);
    for (size_t kind = 0; lack && kind < CM_OBJECT_COUNT; kind++) {
        const cm_object_type *type = &cm_object_types[kind];
        const cm_field *end = type->fields + type->count;
        for (const cm_field *field = type->fields; field < end; field++) {
            if (!cm_lacks(lack, field))
                continue;
            all_material = all_material && kind == CM_MATERIAL;
            size_t length = lacking_part(job, type, field);
            const char *unit = cm_library_unit(field->quantity->dimension), *group = field->path;
            bool whole_group = group[length] == '.';
            int top = lua_gettop(L);
            lua_pushfstring(L, "%s.", type->name);
            lua_pushlstring(L, group, length);
            const char *opening = " (";
            for (; whole_group && field < end && strncmp(field->path, group, length + 1) == 0;
                 field++) {
                if (in_words && cm_lacks(lack, field)) {
                    lua_pushfstring(L, "%s%s", opening, field->path + length + 1);
                    lua_concat(L, 2);
                    opening = ", ";
                }
            }
            field -= whole_group ? 1 : 0;
            if (in_words && (whole_group || *unit))
                lua_pushfstring(L, whole_group ? ")" : " (%s)", unit);
            lua_concat(L, lua_gettop(L) - top);
            cm_append(L, top);
        }
    }
    return all_material;
}

void cm_push_joined(lua_State *L, int list)
{
    list = lua_absindex(L, list);
    lua_Integer count = (lua_Integer)lua_rawlen(L, list);
    lua_pushliteral(L, "");
    for (lua_Integer i = 1; i <= count; i++) {
        lua_pushstring(L, i == 1 ? "" : i == count ? " and " : ", ");
        lua_rawgeti(L, list, i);
        lua_concat(L, 3);
    }
}

void cm_apply_model(lua_State *L, cm_job *job)
{
    const cm_lack *lack = cm_plan_apply(&job->plan, job->model, &job->values);
    if (!lack)
        return;
    bool all_material = push_lacking(L, job, lack, true);
    cm_push_joined(L, -1);
    const char *name = all_material ? cm_object_name(L, CM_MATERIAL + 1) : NULL;
    if (name)
        cm_fail(L, job->where, "model '%s' needs %s; %s has none", job->model->name,
                lua_tostring(L, -1), cm_quoted(name, strlen(name)).text);
    cm_fail(L, job->where, "model '%s' needs %s", job->model->name, lua_tostring(L, -1));
}

void cm_append_cautions(lua_State *L, const cm_job *job, int list)
{
    const cm_plan *plan = &job->plan;
    list = lua_absindex(L, list);
    for (size_t i = 0; i < plan->caution_count; i++) {
        const cm_caution *caution = plan->cautions[i].caution;
        const cm_watch *watch = plan->cautions[i].watch;
        if (watch->count == 0)
            continue;
        const char *words = caution->words ? caution->words : caution->words_of(caution->variable);
        if (caution->kind != CM_CAUTION_FLAG) {
            cm_push_watch_warning(L, &plan->batch, watch, &cm_quantities[caution->variable], words);
        } else if (plan->batch.slots[watch->slot].kind == CM_CONSTANT) {
            lua_pushstring(L, words);
        } else {
            lua_pushfstring(L, "%s,", words);
            cm_add_how_often(L, watch->count, plan->batch.points);
        }
        cm_append(L, list);
    }
}

bool cm_is_result(const cm_plan *plan, cm_variable variable)
{
    return variable > CM_NO_QUANTITY && variable < CM_FIRST_MATERIAL_QUANTITY &&
           plan->origins[variable] != CM_UNKNOWN;
}

/* cm.missing(tool, material, mode, model) */
static int missing(lua_State *L)
{
    lua_settop(L, CM_MODEL_ARGUMENT);
    cm_job *job = cm_push_job(L, "missing");
    cm_plan_start(&job->plan, 1, CM_BASELINE);
    push_lacking(L, job, cm_plan_apply(&job->plan, job->model, &job->values), false);
    return 1;
}

void cm_open_models(lua_State *L)
{
    cm_define_type(L, &cm_model_type, NULL, NULL);
    lua_pop(L, 1);
    lua_pushcfunction(L, missing);
    lua_setfield(L, -2, "missing");
    lua_newtable(L);
    for (const cm_model *const *model = cm_models; *model; model++) {
        lua_pushstring(L, (*model)->name);
        cm_append(L, -2);
    }
    lua_setfield(L, -2, "models");
}
