/* A search along feed, each step of which is a search along speed. With power laws both the excess
 * and the objective have a single valley in logarithms, so this finds the true optimum, however
 * thin the feasible region. For other laws it finds the best valley that its first samples see. */
#include "solve/optimize/search.h"

#include <math.h>

enum { SAMPLES = 25 };

/* In logarithms. An error in the speed is noise to the search along feed, so it is the smaller. */
#define SPEED_TOLERANCE 1e-13
#define FEED_TOLERANCE 1e-10

typedef struct line line;
struct line {
    const cm_mode_search *search;
    cm_span span;
    double tolerance;
    cm_candidate (*best_at)(const line *along, double value);
    double feed; /* of a line along speed */
};

bool cm_is_better(const cm_candidate *one, const cm_candidate *other)
{
    double excess = fmax(one->excess, 0), other_excess = fmax(other->excess, 0);
    return excess != other_excess ? excess < other_excess : one->objective < other->objective;
}

static double sample(cm_span span, int i)
{
    if (i <= 0 || i >= SAMPLES - 1)
        return i <= 0 ? span.low : span.high;
    return exp(log(span.low) + (log(span.high) - log(span.low)) * i / (SAMPLES - 1));
}

/* Golden sections about the best point so far. They need only comparisons, which is all that the
 * edge of the feasible region allows. */
static cm_candidate refine(const line *along, cm_span bracket, double at, cm_candidate best)
{
    const double golden_section = 0.3819660112501051;
    while (log(bracket.high / bracket.low) > along->tolerance) {
        double up = log(bracket.high / at), down = log(bracket.low / at);
        double next = at * exp(golden_section * (up > -down ? up : down));
        if (!(next > bracket.low && next < bracket.high && next != at))
            break;
        cm_candidate candidate = along->best_at(along, next);
        if (cm_is_better(&candidate, &best)) {
            *(next < at ? &bracket.high : &bracket.low) = at;
            at = next;
            best = candidate;
        } else {
            *(next < at ? &bracket.low : &bracket.high) = next;
        }
    }
    return best;
}

static cm_candidate best_along(const line *along)
{
    cm_span span = along->span;
    cm_candidate best = along->best_at(along, span.low);
    if (span.low == span.high)
        return best;
    int chosen = 0;
    for (int i = 1; i < SAMPLES; i++) {
        cm_candidate candidate = along->best_at(along, sample(span, i));
        if (cm_is_better(&candidate, &best)) {
            best = candidate;
            chosen = i;
        }
    }
    cm_span bracket = {sample(span, chosen - 1), sample(span, chosen + 1)};
    return refine(along, bracket, sample(span, chosen), best);
}

static cm_candidate at_speed(const line *along, double speed)
{
    cm_candidate candidate = {speed, along->feed};
    along->search->judge(along->search->context, &candidate);
    return candidate;
}

static cm_candidate at_feed(const line *along, double feed)
{
    const cm_mode_search *search = along->search;
    return best_along(&(line){search, search->speeds, SPEED_TOLERANCE, at_speed, feed});
}

cm_candidate cm_search_modes(const cm_mode_search *search)
{
    return best_along(&(line){search, search->feeds, FEED_TOLERANCE, at_feed});
}
