#include "check.h"

#include "core/maths.h"
#include "solve/student.h"

static void matches_the_closed_forms_for_one_and_two_degrees(void **unused)
{
    (void)unused;
    const double probabilities[] = {1e-6, 0.025, 0.3, 0.5001, 0.9, 0.975, 0.9999};
    for (size_t i = 0; i < CM_COUNT(probabilities); i++) {
        double p = probabilities[i];
        assert_relative(cm_student_quantile(p, 1), tan(CM_PI * (p - 0.5)), 1e-9);
        assert_relative(cm_student_quantile(p, 2), (2 * p - 1) / sqrt(2 * p * (1 - p)), 1e-9);
    }
}

/* Expected values are from SciPy's stats.t.ppf. */
static void matches_an_independent_implementation(void **unused)
{
    (void)unused;
    assert_near(cm_student_quantile(0.975, 14), 2.1447866879, 1e-8);
    assert_near(cm_student_quantile(0.975, 1000), 1.9623390808, 1e-8);
    assert_near(cm_student_quantile(0.975, 1e6), 1.9599663568, 1e-8);
    assert_near(cm_student_quantile(0.975, INFINITY), 1.9599639845, 1e-8);
    assert_near(cm_student_quantile(0.5, 3), 0, 0);
}

static void is_nan_outside_its_domain(void **unused)
{
    (void)unused;
    assert_true(isnan(cm_student_quantile(0.975, 0)));
    assert_true(isnan(cm_student_quantile(1, 5)));
    assert_true(isnan(cm_student_quantile(NAN, 5)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_closed_forms_for_one_and_two_degrees),
        cmocka_unit_test(matches_an_independent_implementation),
        cmocka_unit_test(is_nan_outside_its_domain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
