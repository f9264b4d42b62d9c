/* The maths that formulas are written in. Trigonometry takes degrees, as the interface does. */
#ifndef CM_CORE_MATHS_H
#define CM_CORE_MATHS_H

#include <math.h>

#define CM_PI 3.14159265358979323846
#define CM_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A formula must be inlined into its loops, or they cannot be vectorised. */
#define CM_INLINE static inline __attribute__((always_inline))

/* glibc declares its vector functions only under -ffast-math, which would break NaN. */
#if defined(CM_LIBMVEC) && !defined(__clang__)
#pragma omp declare simd notinbranch
double atan(double);
#pragma omp declare simd notinbranch
double atan2(double, double);
#pragma omp declare simd notinbranch
double exp(double);
#pragma omp declare simd notinbranch
double expm1(double);
#pragma omp declare simd notinbranch
double log(double);
#pragma omp declare simd notinbranch
double log1p(double);
#pragma omp declare simd notinbranch
double pow(double, double);
#endif

CM_INLINE double radians(double angle)
{
    return angle * (CM_PI / 180);
}

CM_INLINE double degrees(double angle)
{
    return angle * (180 / CM_PI);
}

CM_INLINE double square(double x)
{
    return x * x;
}

/* base^exponent for a base above 0. Unlike pow, it keeps a missing value missing: pow(1, NaN) and
 * pow(NaN, 0) are 1. */
CM_INLINE double to_power(double base, double exponent)
{
    return exp(exponent * log(base));
}

/* The same direction within -180 to 180, exactly. Adding and taking away 1.5 * 2^52 rounds to a
 * whole number, and unlike rint it vectorises at every width. */
CM_INLINE double within_half_turn(double angle)
{
    double shifted = angle * (1.0 / 360) + 0x1.8p52;
    return angle - 360 * (shifted - 0x1.8p52);
}

/* Sine from -90 to 90: a Chebyshev interpolant of sin x / x, good to 3e-17 before rounding. Its
 * terms are taken in pairs, which the processor can work out side by side. */
CM_INLINE double acute_sind(double angle)
{
    double x = radians(angle), z = x * x, zz = z * z;
    double sum = 2.7314447669863995e-15 * z - 7.643970296798572e-13;
    sum = sum * zz + (1.6058977312464087e-10 * z - 2.5052107616996182e-08);
    sum = sum * zz + (2.7557319219163234e-06 * z - 0.00019841269841254974);
    sum = sum * zz + (0.008333333333333316 * z - 0.16666666666666666);
    return x + x * z * sum;
}

/* For an angle known to be from -90 to 270. */
CM_INLINE double near_sind(double angle)
{
    double mirrored = 180 - angle;
    return acute_sind(mirrored < angle ? mirrored : angle);
}

/* For an angle known to be from -180 to 180. */
CM_INLINE double near_cosd(double angle)
{
    return acute_sind(90 - fabs(angle));
}

/* Sine and cosine are our own because degrees reduce exactly: cosd(90) is 0 and not 6e-17, so a
 * cut on the border of having no solution gets none. Inlined, they also beat libmvec. */
CM_INLINE double sind(double angle)
{
    double near = within_half_turn(angle);
    return copysign(near_sind(fabs(near)), near);
}

CM_INLINE double cosd(double angle)
{
    return near_cosd(within_half_turn(angle));
}

CM_INLINE double tand(double angle)
{
    return sind(angle) / cosd(angle);
}

CM_INLINE double atand(double x)
{
    return degrees(atan(x));
}

CM_INLINE double atan2d(double y, double x)
{
    return degrees(atan2(y, x));
}

#endif
