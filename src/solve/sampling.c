#include "solve/sampling.h"

#include "core/maths.h"
#include "solve/statistics.h"

/* SplitMix64, of Steele, Lea and Flood. */
static uint64_t next_bits(uint64_t *state)
{
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* Between 0 and 1, and never either. */
static double next_share(uint64_t *state)
{
    return ((double)(next_bits(state) >> 12) + 0.5) * 0x1p-52;
}

uint64_t cm_stream(uint64_t seed, const char *name)
{
    uint64_t stream = next_bits(&seed);
    for (; *name; name++) {
        stream += (unsigned char)*name;
        stream = next_bits(&stream);
    }
    return stream;
}

static double next_value(const cm_spread *spread, uint64_t *state)
{
    double share = next_share(state);
    if (spread->shape == CM_UNIFORM)
        return spread->centre + spread->size * (2 * share - 1);
    double radius = sqrt(-2 * log(share)); /* Box and Muller */
    return spread->centre + spread->size * radius * cosd(360 * next_share(state));
}

double cm_draw(const cm_spread *spread, const cm_range *possible, uint64_t stream, double *values,
               size_t count)
{
    enum { MOST_DRAWS_A_VALUE = 10 };
    size_t draws = 0;
    for (size_t i = 0; i < count; draws++) {
        if (draws > MOST_DRAWS_A_VALUE * count)
            return NAN;
        values[i] = next_value(spread, &stream);
        i += cm_in_range(possible, values[i]) ? 1 : 0;
    }
    return draws > 0 ? 1 - (double)count / (double)draws : 0;
}

/* The variance is that of both samples together. A far outlier then weighs as much in it as in the
 * differences, which keeps a result with a heavy tail from giving absurd shares. */
double cm_total_effect(const double *base, const double *redrawn, size_t count)
{
    double count_so_far = 0, mean = 0, squares = 0, differences = 0;
    for (size_t i = 0; i < count; i++) {
        if (isnan(base[i] - redrawn[i]))
            continue;
        differences += square(base[i] - redrawn[i]);
        for (int side = 0; side < 2; side++) {
            double value = side ? redrawn[i] : base[i], change = value - mean;
            mean += change / ++count_so_far; /* Welford's update */
            squares += change * (value - mean);
        }
    }
    bool scatters = sqrt(squares / count_so_far) > 1e-12 * fabs(mean); /* by more than rounding */
    return scatters ? fmin(1, differences / squares) : NAN;
}
