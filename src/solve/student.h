/* Student's t distribution, for confidence and prediction intervals. */
#ifndef CM_SOLVE_STUDENT_H
#define CM_SOLVE_STUDENT_H

/* The value below which `probability` of the distribution lies: 0.975 for a two-sided 95 %
 * interval. `freedom` is at least 1 and need not be whole; INFINITY gives the normal distribution.
 * NaN for any other freedom, or a probability that is not strictly between 0 and 1. */
double cm_student_quantile(double probability, double freedom);

#endif
