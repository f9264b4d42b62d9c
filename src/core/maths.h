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

CM_INLINE double sind(double angle)
{
    return sin(radians(angle));
}

CM_INLINE double cosd(double angle)
{
    return cos(radians(angle));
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
