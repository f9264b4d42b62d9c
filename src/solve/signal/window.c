#include "solve/signal/window.h"

#include "solve/statistics.h"

#include <math.h>

static size_t length_of(cm_stretch stretch)
{
    return stretch.end - stretch.first;
}

/* Turns the level into the force: measured from idle, positive, and without glitches. */
static void rectify(cm_trace *trace, const cm_event *event)
{
    double *level = trace->level + event->blocks.first;
    size_t count = length_of(event->blocks);
    double slope = (event->idle_after - event->idle_before) / (double)count;
    for (size_t i = 0; i < count; i++)
        level[i] -= event->idle_before + slope * (double)i;
    cm_extent lasting = cm_trace_lasting(trace, event->blocks);
    double force = lasting.high > -lasting.low ? lasting.high : lasting.low;
    double most = count > 3 * (size_t)CM_SMOOTHED_BLOCKS ? 3 * fabs(force) : INFINITY;
    for (size_t i = 0; i < count; i++)
        level[i] = fabs(level[i]) > most ? force : level[i];
    double sign = cm_mean(level, count) < 0 ? -1 : 1;
    for (size_t i = 0; i < count; i++)
        level[i] *= sign;
}

/* The median ignores a ramp; the mean serves a cut that is idle most of the time, as in milling. */
static double force_over(const cm_trace *trace, cm_stretch blocks)
{
    return fmax(cm_trace_median(trace, blocks),
                cm_mean(trace->level + blocks.first, length_of(blocks)));
}

static cm_stretch without_ramps(const cm_trace *trace, cm_stretch cut)
{
    const double reached = 0.95;
    size_t middle = cut.first + length_of(cut) / 2;
    double entered = reached * force_over(trace, (cm_stretch){cut.first, middle});
    double leaving = reached * force_over(trace, (cm_stretch){middle, cut.end});
    while (cut.first < middle && trace->level[cut.first] < entered)
        cut.first++;
    while (cut.end > middle + 1 && trace->level[cut.end - 1] < leaving)
        cut.end--;
    return cut;
}

/* A deviation that a few outliers do not move. */
static double robust_deviation(const cm_trace *trace, cm_stretch blocks, double median)
{
    for (size_t i = 0; i < length_of(blocks); i++)
        trace->scratch[i] = fabs(trace->level[blocks.first + i] - median);
    return 1.4826 * cm_quantile(trace->scratch, length_of(blocks), 0.5);
}

/* A dip falls further than the vibration does, and lasts until the force is back among it. */
static void find_dips(const cm_trace *trace, cm_stretch steady, cm_window *window)
{
    double force = cm_trace_median(trace, steady), scatter = robust_deviation(trace, steady, force);
    double deep = force - fmax(5 * scatter, force / 4),
           back = force - fmax(2 * scatter, force / 50);
    size_t total = 0, count = 0, done = steady.first;
    for (size_t at = steady.first; at < steady.end; at++) {
        if (!(trace->level[at] < deep))
            continue;
        cm_stretch dip = {at, at + 1};
        while (dip.first > done && trace->level[dip.first - 1] < back)
            dip.first--;
        while (dip.end < steady.end && trace->level[dip.end] < back)
            dip.end++;
        if (count < CM_MOST_DIPS)
            window->dips[count] = cm_trace_samples(trace, dip);
        count++;
        total += length_of(dip);
        at = done = dip.end;
    }
    window->interrupted = count > CM_MOST_DIPS || (count > 3 && 4 * total > length_of(steady));
    window->dip_count = window->interrupted ? 0 : count;
}

cm_window cm_steady_window(cm_trace *trace, const cm_event *event, double trim)
{
    rectify(trace, event);
    cm_stretch steady = without_ramps(trace, event->blocks);
    size_t margin = (size_t)(trim * (double)length_of(steady));
    steady = (cm_stretch){steady.first + margin, steady.end - margin};

    cm_window window = {cm_trace_samples(trace, steady)};
    find_dips(trace, steady, &window);
    size_t third = (length_of(steady) + 2) / 3;
    double first = force_over(trace, (cm_stretch){steady.first, steady.first + third});
    double last = force_over(trace, (cm_stretch){steady.end - third, steady.end});
    window.change = (last - first) / force_over(trace, steady);
    return window;
}
