#include "check.h"

#include "core/maths.h"
#include "solve/groups.h"

static cm_powers whole(int64_t mass, int64_t length, int64_t time, int64_t temperature)
{
    return (cm_powers){{{mass, 1}, {length, 1}, {time, 1}, {temperature, 1}}};
}

static void assert_fraction(cm_rational actual, int64_t numerator, int64_t denominator)
{
    assert_int_equal(actual.numerator, numerator);
    assert_int_equal(actual.denominator, denominator);
}

static void a_pendulum_swings_as_the_root_of_length_over_gravity(void **unused)
{
    (void)unused;
    cm_powers length_mass_gravity_period[] = {whole(0, 1, 0, 0), whole(1, 0, 0, 0),
                                              whole(0, 1, -2, 0), whole(0, 0, 1, 0)};
    cm_basis basis;
    assert_true(cm_groups_reduce(length_mass_gravity_period, 4, &basis));
    assert_int_equal(basis.rank, 3);
    assert_fraction(length_mass_gravity_period[3].of[0], 1, 2);
    assert_fraction(length_mass_gravity_period[3].of[1], 0, 1);
    assert_fraction(length_mass_gravity_period[3].of[2], -1, 2);
}

static void a_quantity_that_earlier_ones_form_does_not_repeat(void **unused)
{
    (void)unused;
    cm_powers angle_area_depth_speed[] = {whole(0, 0, 0, 0), whole(0, 2, 0, 0), whole(0, 1, 0, 0),
                                          whole(0, 1, -1, 0)};
    cm_basis basis;
    assert_true(cm_groups_reduce(angle_area_depth_speed, 4, &basis));
    assert_int_equal(basis.rank, 2);
    assert_int_equal(basis.members[0], 1);
    assert_int_equal(basis.members[1], 3);
    assert_fraction(angle_area_depth_speed[2].of[0], 1, 2);
}

static void the_powers_found_rebuild_each_dimension(void **unused)
{
    (void)unused;
    uint32_t seed = 1;
    for (int trial = 0; trial < 500; trial++) {
        cm_powers given[7], found[7];
        for (size_t i = 0; i < CM_COUNT(given); i++) {
            for (size_t k = 0; k < CM_BASE_DIMENSIONS; k++) {
                seed = seed * 1664525 + 1013904223;
                given[i].of[k] = (cm_rational){(int64_t)(seed >> 16) % 5 - 2, (seed >> 31) + 1};
            }
            found[i] = given[i];
        }
        cm_basis basis;
        assert_true(cm_groups_reduce(found, CM_COUNT(found), &basis));
        for (size_t i = 0; i < CM_COUNT(given); i++)
            for (size_t k = 0; k < CM_BASE_DIMENSIONS; k++) {
                double sum = 0;
                for (size_t j = 0; j < basis.rank; j++) {
                    cm_rational a = found[i].of[j], b = given[basis.members[j]].of[k];
                    sum += (double)(a.numerator * b.numerator) /
                           (double)(a.denominator * b.denominator);
                }
                cm_rational power = given[i].of[k];
                assert_near(sum, (double)power.numerator / (double)power.denominator, 1e-11);
            }
    }
}

static void overflow_is_reported_and_never_wraps(void **unused)
{
    (void)unused;
    const int64_t large = INT64_C(1) << 40;
    cm_basis basis;
    cm_powers too_large[] = {whole(1, large, 0, 0), whole(large + 1, 1, 0, 0), whole(1, 1, 0, 0)};
    assert_false(cm_groups_reduce(too_large, 3, &basis));
    cm_powers no_negative[] = {whole(INT64_MIN, 0, 0, 0)};
    assert_false(cm_groups_reduce(no_negative, 1, &basis));
    cm_powers cancelling[] = {whole(INT64_MAX, 0, 0, 0), whole(-INT64_MAX, 0, 0, 0)};
    assert_true(cm_groups_reduce(cancelling, 2, &basis));
    assert_fraction(cancelling[1].of[0], -1, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pendulum_swings_as_the_root_of_length_over_gravity),
        cmocka_unit_test(a_quantity_that_earlier_ones_form_does_not_repeat),
        cmocka_unit_test(the_powers_found_rebuild_each_dimension),
        cmocka_unit_test(overflow_is_reported_and_never_wraps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
