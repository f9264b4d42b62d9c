/* Arithmetic as formulas, so that array operators and the steps of models run on the same loops. */
#include "core/formulas.h"

CM_INLINE double sum(double x, double y)
{
    return x + y;
}
CM_FORMULA(sum, 2, 1, .name = NULL);

CM_INLINE double difference(double x, double y)
{
    return x - y;
}
CM_FORMULA(difference, 2, 1, .name = NULL);

CM_INLINE double product(double x, double y)
{
    return x * y;
}
CM_FORMULA(product, 2, 1, .name = NULL);

CM_INLINE double quotient(double x, double y)
{
    return x / y;
}
CM_FORMULA(quotient, 2, 1, .name = NULL);

CM_INLINE double raised(double x, double y)
{
    return pow(x, y) + (x - x) + (y - y); /* NaN stays NaN */
}
CM_FORMULA(raised, 2, 1, .name = NULL);

CM_INLINE double identity(double x)
{
    return x;
}
CM_FORMULA(identity, 1, 1, .name = NULL);

CM_INLINE double negated(double x)
{
    return -x;
}
CM_FORMULA(negated, 1, 1, .name = NULL);

CM_INLINE double reciprocal(double x)
{
    return 1 / x;
}
CM_FORMULA(reciprocal, 1, 1, .name = NULL);

CM_INLINE double absolute(double x)
{
    return fabs(x);
}
CM_FORMULA(absolute, 1, 1, .name = NULL);

CM_INLINE double square_root(double x)
{
    return sqrt(x);
}
CM_FORMULA(square_root, 1, 1, .name = NULL);

CM_INLINE double logarithm(double x)
{
    return log(x);
}
CM_FORMULA(logarithm, 1, 1, .name = NULL);

CM_INLINE double exponential(double x)
{
    return exp(x);
}
CM_FORMULA(exponential, 1, 1, .name = NULL);

CM_INLINE double line(double x, double intercept, double slope)
{
    return intercept + slope * x;
}
CM_FORMULA(line, 3, 1, .name = NULL);
