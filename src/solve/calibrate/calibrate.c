#include "solve/calibrate/calibrate.h"

#include <math.h>

#include "solve/calibrate/search.h"
#include "solve/fit/linear.h"

typedef struct {
    double sum;
    size_t count;
} average;

static void include(average *mean, double value)
{
    mean->sum += value;
    mean->count++;
}

static void include_relative_error(average *mean, double predicted, double measured)
{
    if (measured != 0 && !isnan(predicted))
        include(mean, fabs(predicted / measured - 1));
}

static double value_of(average mean)
{
    return mean.count ? mean.sum / (double)mean.count : NAN;
}

static size_t law_alone_workspace(size_t runs)
{
    /* The design, the observations, the misses and the groups. */
    return runs * (CM_LAW_MOST_TERMS + 3) * sizeof(double) +
           cm_linear_workspace(runs, CM_LAW_MOST_TERMS);
}

size_t cm_calibrate_workspace(const cm_runs *runs)
{
    return sizeof(cm_search) + cm_search_workspace(runs->conditions) +
           law_alone_workspace(runs->count);
}

/* What plain least squares would have reached, to show what the process adds. */
static void score_law_alone(const cm_runs *runs, const cm_means *means, cm_law_score *score,
                            double *memory)
{
    cm_law law = means->law;
    size_t count = 0, terms = cm_law_term_count(law), group_of[CM_MOST_CONDITIONS] = {0};
    for (size_t row = 0; row < means->count; row++) {
        count += means->runs[row];
        group_of[means->condition[row]] = row;
    }
    double *design = memory, *observed = design + terms * count, *misses = observed + count;
    size_t *groups = (size_t *)(misses + count), row = 0;

    const cm_run *end = runs->run + runs->count;
    for (const cm_run *run = runs->run; run < end; run++) {
        if (isnan(run->measured[law.response]))
            continue;
        double values[CM_LAW_MOST_TERMS];
        cm_law_terms(law, &run->site, values);
        for (size_t term = 0; term < terms; term++)
            design[term * count + row] = values[term];
        observed[row] = cm_law_reduce(law, &run->site, run->measured[law.response]);
        groups[row++] = group_of[run->condition];
    }

    cm_linear_problem problem = {count, terms, design, observed, groups};
    cm_linear_fit fit = {.left_out = misses};
    if (cm_linear_solve(&problem, &fit, misses + 2 * count) != CM_FIT_DONE)
        return;

    average error = {0};
    row = 0;
    for (const cm_run *run = runs->run; run < end; run++) {
        if (isnan(run->measured[law.response]))
            continue;
        double predicted = cm_law_restore(law, &run->site, observed[row] - misses[row]);
        include_relative_error(&error, predicted, run->measured[law.response]);
        row++;
    }
    score->error = value_of(error);
    score->confounded = fit.rank < terms;
}

static double repeat_scatter(const cm_runs *runs, cm_response response)
{
    average conditions[CM_MOST_CONDITIONS] = {{0}}, scatter = {0};
    const cm_run *end = runs->run + runs->count;
    for (const cm_run *run = runs->run; run < end; run++)
        if (!isnan(run->measured[response]))
            include(&conditions[run->condition], run->measured[response]);
    for (const cm_run *run = runs->run; run < end; run++) {
        double measured = run->measured[response];
        average all = conditions[run->condition];
        if (!isnan(measured))
            include_relative_error(&scatter, value_of((average){all.sum - measured, all.count - 1}),
                                   measured);
    }
    return runs->pooled ? NAN : value_of(scatter);
}

/* Each condition is predicted by a surface that was chosen and fitted afresh without it. */
static bool predict_left_out(const cm_runs *runs, const cm_search *search, cm_surface *surface,
                             cm_validation *validation)
{
    const cm_means *means = &search->means[0];
    cm_response response = means->law.response;
    for (size_t i = 0; i < runs->count; i++)
        validation->left_out[i] = (cm_estimate){NAN, NAN, NAN};

    for (size_t row = 0; row < means->count; row++) {
        size_t condition = means->condition[row];
        if (!cm_search_choose(search, row, &surface->choice) ||
            !cm_surface_fit(surface, runs, response, condition))
            return false;
        validation->laws[surface->choice.law].chosen++;
        for (size_t i = 0; i < runs->count; i++)
            if (runs->run[i].condition == condition && !isnan(runs->run[i].measured[response]))
                validation->left_out[i] = cm_surface_estimate(surface, &runs->run[i].site);
    }
    return true;
}

static void summarise(const cm_runs *runs, cm_response response, cm_validation *validation)
{
    average relative = {0}, absolute = {0}, covered = {0};
    for (size_t i = 0; i < runs->count; i++) {
        double measured = runs->run[i].measured[response];
        cm_estimate estimate = validation->left_out[i];
        if (isnan(measured))
            continue;
        include_relative_error(&relative, estimate.value, measured);
        include(&absolute, fabs(estimate.value - measured));
        include(&covered, estimate.low <= measured && measured <= estimate.high);
    }
    validation->error = value_of(relative);
    validation->absolute_error = value_of(absolute);
    validation->coverage = value_of(covered);
    validation->scatter = repeat_scatter(runs, response);
}

cm_calibration_status cm_calibrate(const cm_runs *runs, cm_response response, unsigned laws,
                                   cm_surface *surface, cm_validation *validation, void *workspace)
{
    cm_search *search = workspace;
    double *after_search = (double *)((char *)(search + 1) + cm_search_workspace(runs->conditions));
    cm_search_run(search, runs, response, laws, search + 1);

    validation->conditions = search->count;
    for (cm_law_kind law = 0; law < CM_LAW_COUNT; law++) {
        cm_law_score *score = &validation->laws[law];
        *score = (cm_law_score){.tried = cm_has(search->laws, law), .error = NAN};
        if (score->tried)
            score_law_alone(runs, &search->means[law], score, after_search);
    }

    if (search->laws && predict_left_out(runs, search, surface, validation) &&
        cm_search_choose(search, search->count, &surface->choice) &&
        cm_surface_fit(surface, runs, response, CM_NO_CONDITION)) {
        summarise(runs, response, validation);
        return CM_CALIBRATED;
    }
    surface->choice.members = 0;
    return search->laws ? CM_CALIBRATION_NO_LAW : CM_CALIBRATION_TOO_FEW;
}
