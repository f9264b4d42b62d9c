#include "check.h"

#include "solve/fit/linear.h"

static cm_fit_status solve(cm_linear_problem problem, cm_linear_fit *fit)
{
    void *workspace = test_malloc(cm_linear_workspace(problem.runs, problem.terms));
    cm_fit_status status = cm_linear_solve(&problem, fit, workspace);
    test_free(workspace);
    return status;
}

static const double line[] = {1, 1, 1, 1, 1, /**/ 1, 2, 3, 4, 5};
static const double heights[] = {2, 4, 5, 4, 5};

/* By hand: Sxx = 10, Sxy = 6, and the squared residuals sum to 2.4. */
static void fits_a_line_with_its_standard_errors(void **unused)
{
    (void)unused;
    double residuals[5];
    cm_linear_fit fit = {.residuals = residuals};
    assert_int_equal(solve((cm_linear_problem){5, 2, line, heights}, &fit), CM_FIT_DONE);
    assert_near(fit.parameters[0], 2.2, 1e-12);
    assert_near(fit.parameters[1], 0.6, 1e-12);
    assert_near(fit.deviation, sqrt(0.8), 1e-12);
    assert_near(fit.standard_errors[0], sqrt(0.8 * (0.2 + 0.9)), 1e-12);
    assert_near(fit.standard_errors[1], sqrt(0.08), 1e-12);
    assert_near(fit.covariance[0][1], -0.24, 1e-12);
    assert_near(residuals[2], 1, 1e-12);
    assert_int_equal(fit.freedom, 3);
}

static void left_out_residuals_equal_those_of_a_refit(void **unused)
{
    (void)unused;
    double left_out[5];
    cm_linear_fit fit = {.left_out = left_out};
    solve((cm_linear_problem){5, 2, line, heights}, &fit);
    assert_near(left_out[0], 2 - 4, 1e-12); /* the other four give 3.8 + 0.2 x */

    const size_t groups[] = {4, 4, 0, 1, 2};
    solve((cm_linear_problem){5, 2, line, heights, groups}, &fit);
    assert_near(left_out[0], 2 - 14.0 / 3, 1e-12); /* the other three give a level line */
    assert_near(left_out[1], 4 - 14.0 / 3, 1e-12);
}

static void an_exact_fit_has_no_errors(void **unused)
{
    (void)unused;
    double left_out[2];
    cm_linear_fit fit = {.left_out = left_out};
    const double design[] = {1, 1, /**/ 1, 2};
    assert_int_equal(solve((cm_linear_problem){2, 2, design, heights}, &fit), CM_FIT_DONE);
    assert_near(fit.parameters[1], 2, 1e-12);
    assert_true(isnan(fit.standard_errors[1]) && isnan(left_out[0]) && isnan(left_out[1]));
}

static void names_the_terms_that_cannot_be_told_apart(void **unused)
{
    (void)unused;
    const double design[] = {1, 1, 1, /**/ 1, 2, 3, /**/ 0, 0, 0, /**/ 2e6, 4e6, 6e6};
    cm_linear_fit fit = {0};
    assert_int_equal(solve((cm_linear_problem){3, 4, design, heights}, &fit), CM_FIT_DONE);
    assert_int_equal(fit.status[0], CM_TERM_DETERMINED);
    assert_int_equal(fit.status[1], CM_TERM_CONFOUNDED);
    assert_int_equal(fit.status[2], CM_TERM_HELD);
    assert_int_equal(fit.status[3], CM_TERM_HELD);
    assert_near(fit.parameters[1], 1.5, 1e-12);
    assert_near(fit.parameters[3], 0, 0);
    assert_int_equal(fit.rank, 2);
}

static void refuses_what_lapack_would_stop_the_process_for(void **unused)
{
    (void)unused;
    const double broken[] = {1, NAN}, nothing[] = {0, 0};
    double left_out[2];
    cm_linear_fit fit = {.left_out = left_out};
    assert_int_equal(solve((cm_linear_problem){0, 1, line, heights}, &fit), CM_FIT_BAD_SIZE);
    assert_int_equal(solve((cm_linear_problem){2, 1, broken, heights}, &fit), CM_FIT_NOT_FINITE);
    assert_int_equal(solve((cm_linear_problem){2, 1, line, broken}, &fit), CM_FIT_NOT_FINITE);
    assert_int_equal(solve((cm_linear_problem){2, 1, nothing, heights}, &fit), CM_FIT_DONE);
    assert_int_equal(fit.rank, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fits_a_line_with_its_standard_errors),
        cmocka_unit_test(left_out_residuals_equal_those_of_a_refit),
        cmocka_unit_test(an_exact_fit_has_no_errors),
        cmocka_unit_test(names_the_terms_that_cannot_be_told_apart),
        cmocka_unit_test(refuses_what_lapack_would_stop_the_process_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
