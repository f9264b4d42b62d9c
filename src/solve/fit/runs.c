#include "solve/fit/runs.h"

#include <string.h>

#include "core/maths.h"
#include "solve/statistics.h"

#define REPEAT_SHARE 0.02
#define REPEAT_RAKE 0.2

static const cm_quantity_id settings[] = {
    CM_SPEED, CM_FEED,       CM_DEPTH,       CM_THICKNESS,  CM_WIDTH,
    CM_RAKE,  CM_PLAN_ANGLE, CM_NOSE_RADIUS, CM_FLANK_WEAR, CM_TEMPERATURE,
};

typedef struct {
    size_t count;
    double *keys;
    size_t *level, *order, *scratch;
} sorter;

size_t cm_fit_conditions_workspace(size_t runs)
{
    return runs * (sizeof(double) + 3 * sizeof(size_t));
}

/* Numbers the values from 0 upwards, alike while within a margin of the least of their level, and
 * returns the count of levels. */
static size_t find_levels(const sorter *room, const double *values, double share, double margin,
                          size_t *level)
{
    cm_order(values, room->count, false, room->order, room->scratch);
    size_t levels = 0;
    double top = -INFINITY;
    for (size_t rank = 0; rank < room->count; rank++) {
        double value = values[room->order[rank]];
        if (value > top) {
            top = value + fabs(value) * share + margin;
            levels++;
        }
        level[room->order[rank]] = levels - 1;
    }
    return levels;
}

void cm_fit_find_conditions(cm_fit_runs *runs, void *workspace)
{
    sorter room = {.count = runs->count, .keys = workspace};
    room.level = (size_t *)(room.keys + runs->count);
    room.order = room.level + runs->count;
    room.scratch = room.order + runs->count;

    memset(runs->condition, 0, runs->count * sizeof(size_t));
    runs->conditions = 1;
    bool described = false;
    for (size_t k = 0; k < CM_COUNT(settings); k++) {
        const double *values = runs->of[settings[k]];
        if (!values)
            continue;
        bool rake = settings[k] == CM_RAKE;
        size_t levels =
            find_levels(&room, values, rake ? 0 : REPEAT_SHARE, rake ? REPEAT_RAKE : 0, room.level);
        for (size_t run = 0; run < runs->count; run++)
            room.keys[run] = (double)(runs->condition[run] * levels + room.level[run]);
        runs->conditions = find_levels(&room, room.keys, 0, 0, runs->condition);
        runs->varied[settings[k]] = levels > 1;
        described = true;
    }
    if (described)
        return;
    /* Nothing says that any run repeats another. */
    for (size_t run = 0; run < runs->count; run++)
        runs->condition[run] = run;
    runs->conditions = runs->count;
}
