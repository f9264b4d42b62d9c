#include "solve/calibrate/law.h"

#include <math.h>

const char *const cm_law_names[CM_LAW_COUNT + 1] = {
    [CM_LAW_KIENZLE] = "kienzle",       [CM_LAW_POWER] = "power_law",
    [CM_LAW_EDGE_FORCE] = "edge_force", [CM_LAW_MECHANISTIC] = "mechanistic",
    [CM_LAW_OXLEY] = "oxley",
};

static bool has_slopes(cm_law law)
{
    return law.kind == CM_LAW_POWER || law.kind == CM_LAW_MECHANISTIC;
}

bool cm_law_is_logarithmic(cm_law law)
{
    return law.kind == CM_LAW_KIENZLE || law.kind == CM_LAW_POWER;
}

bool cm_law_is_redundant(cm_law law)
{
    return has_slopes(law) && !(law.varied & ~(1u << CM_INPUT_THICKNESS));
}

size_t cm_law_term_count(cm_law law)
{
    size_t count = 1;
    for (cm_input input = 0; input < CM_INPUT_COUNT; input++)
        count += cm_has(law.varied, input) && (input == CM_INPUT_THICKNESS || has_slopes(law));
    return count;
}

void cm_law_terms(cm_law law, const cm_site *site, double terms[CM_LAW_MOST_TERMS])
{
    double leading = 1, second = site->at[CM_INPUT_THICKNESS];
    if (!cm_law_is_logarithmic(law)) {
        second = 1 / site->scale[CM_RESPONSE_CHIP_THICKNESS];
        leading = law.kind == CM_LAW_OXLEY ? site->oxley[law.response] / site->scale[law.response]
                                           : site->thickness * second;
    }

    *terms++ = leading;
    if (cm_has(law.varied, CM_INPUT_THICKNESS))
        *terms++ = second;
    for (cm_input input = CM_INPUT_THICKNESS + 1; input < CM_INPUT_COUNT; input++)
        if (has_slopes(law) && cm_has(law.varied, input))
            *terms++ = leading * site->at[input];
}

double cm_law_reduce(cm_law law, const cm_site *site, double value)
{
    double scaled = value / site->scale[law.response];
    return cm_law_is_logarithmic(law) ? log(scaled) : scaled;
}

double cm_law_restore(cm_law law, const cm_site *site, double reduced)
{
    return site->scale[law.response] * (cm_law_is_logarithmic(law) ? exp(reduced) : reduced);
}
