#include "solve/signal/trace.h"

#include "solve/statistics.h"

#include <math.h>
#include <string.h>

static const double longest_smoothing = 0.05; /* s: spans a period of anything above 20 Hz */
static const double smoothing_share = 0.005;  /* of a shorter record */

cm_trace cm_trace_plan(size_t sample_count, double duration)
{
    double share = fmin(smoothing_share, longest_smoothing / duration);
    size_t block = (size_t)fmax(1, round(share * (double)sample_count / CM_SMOOTHED_BLOCKS));
    return (cm_trace){sample_count, block, (sample_count + block - 1) / block,
                      duration * (double)block / (double)sample_count};
}

cm_stretch cm_trace_samples(const cm_trace *trace, cm_stretch blocks)
{
    size_t first = blocks.first * trace->block, end = blocks.end * trace->block;
    return (cm_stretch){first < trace->sample_count ? first : trace->sample_count,
                        end < trace->sample_count ? end : trace->sample_count};
}

double cm_trace_median(const cm_trace *trace, cm_stretch blocks)
{
    size_t count = blocks.end - blocks.first;
    memcpy(trace->scratch, trace->level + blocks.first, count * sizeof(double));
    return cm_quantile(trace->scratch, count, 0.5);
}

/* A block with no sample takes the level of its neighbour. */
static void average_blocks(const cm_trace *trace, double *means)
{
    double last = NAN;
    for (size_t i = 0; i < trace->count; i++) {
        cm_stretch block = cm_trace_samples(trace, (cm_stretch){i, i + 1});
        double mean = cm_mean(trace->samples + block.first, block.end - block.first);
        means[i] = last = isfinite(mean) ? mean : last;
    }
    last = 0;
    for (size_t i = trace->count; i-- > 0;)
        means[i] = last = isnan(means[i]) ? last : means[i];
}

static void smooth(cm_trace *trace, const double *means)
{
    size_t reach = CM_SMOOTHED_BLOCKS / 2;
    for (size_t i = 0; i < trace->count; i++) {
        size_t first = i > reach ? i - reach : 0;
        size_t end = i + reach < trace->count ? i + reach + 1 : trace->count;
        trace->level[i] = cm_mean(means + first, end - first);
    }
}

static size_t take_differences(const cm_trace *trace, size_t lag)
{
    size_t count = trace->count > lag ? trace->count - lag : 0;
    for (size_t i = 0; i < count; i++)
        trace->scratch[i] = trace->level[i + lag] - trace->level[i];
    return count;
}

/* The smallest changes belong to the idle stretches, however few those are. Of normal noise, a
 * small share p of the differences lies within p·√π of its deviation. */
static double quiet_noise(const cm_trace *trace)
{
    size_t count = take_differences(trace, CM_SMOOTHED_BLOCKS);
    for (size_t i = 0; i < count; i++)
        trace->scratch[i] = fabs(trace->scratch[i]);
    double share = fmin(0.5, 0.1 + 20 / (double)count);
    return cm_quantile(trace->scratch, count, share) / (share * 1.7724538509055159);
}

/* A change counts only as far as it outlasts the smoothing, which a glitch does not. */
static double largest_step(const cm_trace *trace, size_t lag)
{
    size_t count = take_differences(trace, lag);
    double drift = cm_quantile(trace->scratch, count, 0.5), step = 0;
    take_differences(trace, lag);
    for (size_t i = 0; i + CM_SMOOTHED_BLOCKS < count; i++) {
        double now = trace->scratch[i] - drift,
               later = trace->scratch[i + CM_SMOOTHED_BLOCKS] - drift;
        if (now * later > 0)
            step = fmax(step, fmin(fabs(now), fabs(later)));
    }
    return step;
}

cm_extent cm_trace_lasting(const cm_trace *trace, cm_stretch blocks)
{
    cm_extent extent = {INFINITY, -INFINITY};
    for (size_t i = blocks.first; i + CM_SMOOTHED_BLOCKS < blocks.end; i++) {
        double now = trace->level[i], later = trace->level[i + CM_SMOOTHED_BLOCKS];
        extent =
            (cm_extent){fmin(extent.low, fmax(now, later)), fmax(extent.high, fmin(now, later))};
    }
    return extent;
}

size_t cm_trace_find_step(const cm_trace *trace, cm_stretch blocks, double least)
{
    const size_t span = 2 * (size_t)CM_SMOOTHED_BLOCKS;
    size_t found = 0;
    for (size_t i = blocks.first + 2 * span; i + 2 * span <= blocks.end; i++) {
        double levels[4];
        for (size_t k = 0; k < 4; k++)
            levels[k] = cm_mean(trace->level + i - 2 * span + k * span, span);
        double step = fabs(levels[2] - levels[1]);
        if (step > least &&
            step > 2 * (fabs(levels[1] - levels[0]) + fabs(levels[3] - levels[2]))) {
            least = step;
            found = i;
        }
    }
    return found;
}

void cm_trace_fill(cm_trace *trace, const double *samples)
{
    trace->samples = samples;
    average_blocks(trace, trace->scratch);
    smooth(trace, trace->scratch);
    trace->noise = quiet_noise(trace);
    cm_extent lasting = cm_trace_lasting(trace, (cm_stretch){0, trace->count});
    trace->range = fmax(0, lasting.high - lasting.low);
    /* Cuts that repeat would hide from any one lag that matched their period. */
    size_t shortest = 2 * (size_t)CM_SMOOTHED_BLOCKS;
    trace->step = largest_step(trace, shortest);
    for (size_t lag = trace->count / 10; lag > shortest; lag = lag * 3 / 11)
        trace->step = fmax(trace->step, largest_step(trace, lag));
    trace->step = fmin(trace->step, trace->range);
}

bool cm_trace_is_stepped(const cm_trace *trace)
{
    double rounding = 1e-9 * fabs(trace->level[0]);
    return trace->step > fmax(8 * trace->noise, rounding) && trace->step > 0.2 * trace->range &&
           isfinite(trace->range);
}

/* The largest of the channels whose steps stand out from their noise about as well as any. */
size_t cm_trace_lead(cm_trace *trace, const double *const *channels, size_t count, double *merits)
{
    const double ample_contrast = 200;
    double *steps = merits, *contrasts = merits + count, best_contrast = 0;
    for (size_t i = 0; i < count; i++) {
        cm_trace_fill(trace, channels[i]);
        steps[i] = trace->step;
        contrasts[i] =
            cm_trace_is_stepped(trace) ? fmin(trace->step / trace->noise, ample_contrast) : 0;
        best_contrast = fmax(best_contrast, contrasts[i]);
    }
    size_t lead = count;
    for (size_t i = 0; i < count; i++)
        if (contrasts[i] > best_contrast / 5 && (lead == count || steps[i] > steps[lead]))
            lead = i;
    if (lead + 1 < count)
        cm_trace_fill(trace, channels[lead]);
    return lead;
}
