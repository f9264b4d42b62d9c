#include "solve/fit/regression.h"

#include <string.h>

size_t cm_regression_workspace(size_t runs)
{
    return runs * (CM_FIT_MOST_PARAMETERS + 1) * sizeof(double) +
           cm_linear_workspace(runs, CM_FIT_MOST_PARAMETERS);
}

cm_regression cm_regression_start(const cm_fit_runs *runs, size_t terms, void *workspace)
{
    cm_regression regression = {.runs = runs, .count = terms, .observed = workspace};
    for (size_t k = 0; k < terms; k++)
        regression.terms[k] = regression.observed + (k + 1) * runs->count;
    regression.workspace = regression.observed + (terms + 1) * runs->count;
    memset(workspace, 0, (terms + 1) * runs->count * sizeof(double));
    return regression;
}

static void residuals_to_predictions(double *values, const double *measured, size_t runs,
                                     bool logarithmic)
{
    for (size_t run = 0; run < runs; run++)
        values[run] = cm_finite(logarithmic ? measured[run] * exp(-values[run])
                                            : measured[run] - values[run]);
}

cm_fit_status cm_regression_solve(cm_regression *regression, const cm_fit_response *response,
                                  bool logarithmic)
{
    size_t runs = regression->runs->count;
    const cm_linear_problem problem = {runs, regression->count, regression->terms[0],
                                       regression->observed, regression->runs->condition};
    regression->solution.residuals = response->fitted;
    regression->solution.left_out = response->left_out;
    cm_fit_status status = cm_linear_solve(&problem, &regression->solution, regression->workspace);
    if (status == CM_FIT_DONE) {
        residuals_to_predictions(response->fitted, response->measured, runs, logarithmic);
        residuals_to_predictions(response->left_out, response->measured, runs, logarithmic);
    }
    return status;
}
