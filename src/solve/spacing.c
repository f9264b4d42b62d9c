#include "solve/spacing.h"

#include <math.h>

void cm_space_evenly(double first, double last, size_t count, double *values)
{
    /* Dividing last keeps round values round: 0 to 1 in 11 has 0.3, not 0.30000000000000004. */
    double span = last - first, steps = (double)(count - 1);
    for (size_t i = 1; i + 1 < count; i++) {
        double reach = span * (double)i, share = (double)i / steps;
        values[i] = isfinite(reach) ? first + reach / steps : first * (1 - share) + last * share;
    }
    values[count - 1] = last;
    values[0] = first;
}

void cm_space_by_ratio(double first, double last, size_t count, double *values)
{
    cm_space_evenly(log10(first), log10(last), count, values);
    for (size_t i = 1; i + 1 < count; i++)
        values[i] = pow(10, values[i]);
    values[count - 1] = last;
    values[0] = first;
}
