#include "solve/calibrate/suggest.h"

#include <math.h>
#include <string.h>

enum { GRID_POINTS = 1000, MOST_LEVELS = 21 };

/* Levels between the ends are rounded to two digits, as one would set them on a machine. */
static double level_between(cm_input input, double low, double high, size_t level, size_t levels)
{
    if (level == 0 || level == levels - 1)
        return level ? high : low;
    double from = cm_input_coordinate(input, low), to = cm_input_coordinate(input, high);
    double value = cm_input_value(input, from + (to - from) * (double)level / (double)(levels - 1));
    double size = cm_input_axes[input].step > 0 ? high - low : value;
    double per_unit = pow(10, 1 - floor(log10(size)));
    return fmin(fmax(round(value * per_unit) / per_unit, low), high);
}

static double entropy_at(const cm_surface *surfaces, const cm_site *site)
{
    double entropy = 0;
    for (cm_response response = 0; response < CM_RESPONSE_COUNT; response++)
        if (surfaces[response].choice.members)
            entropy += log(cm_surface_belief(&surfaces[response], site).variance + DBL_MIN) / 2;
    return entropy;
}

bool cm_suggest_test(const cm_surface surfaces[CM_RESPONSE_COUNT], const cm_oxley_input *material,
                     const double low[CM_INPUT_COUNT], const double high[CM_INPUT_COUNT],
                     double best[CM_INPUT_COUNT])
{
    double dimensions = 0;
    for (cm_input input = 0; input < CM_INPUT_COUNT; input++)
        dimensions += high[input] > low[input];
    size_t levels = (size_t)fmin(round(pow(GRID_POINTS, 1 / fmax(dimensions, 1))), MOST_LEVELS);
    size_t points = (size_t)round(pow((double)levels, dimensions));

    double greatest = -INFINITY;
    for (size_t point = 0; point < points; point++) {
        double inputs[CM_INPUT_COUNT];
        size_t digits = point;
        for (cm_input input = 0; input < CM_INPUT_COUNT; input++) {
            size_t count = high[input] > low[input] ? levels : 1;
            inputs[input] = level_between(input, low[input], high[input], digits % count, count);
            digits /= count;
        }
        cm_site site = cm_site_of(inputs, material);
        double entropy = entropy_at(surfaces, &site);
        if (entropy > greatest) {
            greatest = entropy;
            memcpy(best, inputs, sizeof inputs);
        }
    }
    return greatest > -INFINITY;
}
