/* cmocka, and comparisons of doubles that show both values when they fail. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(actual, expected, margin)                                                      \
    check_near(actual, expected, margin, __FILE__, __LINE__)
#define assert_relative(actual, expected, share)                                                   \
    assert_near(actual, expected, fabs(expected) * (share))

static inline void check_near(double actual, double expected, double margin, const char *file,
                              int line)
{
    if (!(fabs(actual - expected) <= margin)) {
        print_error("%.17g is not within %g of %.17g\n", actual, margin, expected);
        _fail(file, line);
    }
}

#endif
