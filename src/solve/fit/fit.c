#include "solve/fit/fit.h"

#include "solve/student.h"

void cm_fit_start(const cm_fit_law *law, cm_fit *fit)
{
    *fit = (cm_fit){0};
    for (size_t k = 0; k < law->count; k++)
        cm_fit_hold(&fit->estimates[k], CM_ESTIMATE_FITTED, law->parameters[k].assumed);
}

void cm_fit_hold(cm_estimate *estimate, cm_estimate_status status, double value)
{
    *estimate = (cm_estimate){status, value, NAN, NAN, NAN};
}

bool cm_fit_is_free(const cm_estimate *estimate)
{
    return estimate->status <= CM_ESTIMATE_CONFOUNDED;
}

void cm_fit_conclude(const cm_fit_parameter *parameter, cm_term_status status, double value,
                     double standard_error, size_t freedom, cm_estimate *estimate)
{
    if (!cm_fit_is_free(estimate))
        return;
    if (status == CM_TERM_HELD) {
        estimate->status = CM_ESTIMATE_UNDETERMINED;
        return;
    }
    double reach = standard_error * cm_student_quantile(0.975, (double)freedom);
    *estimate =
        (cm_estimate){estimate->status, value, standard_error, value - reach, value + reach};
    if (status == CM_TERM_CONFOUNDED)
        estimate->status = CM_ESTIMATE_CONFOUNDED;
    else if (reach > fmax(parameter->margin, fabs(value) / 2))
        estimate->status = CM_ESTIMATE_LOOSE;
}

double cm_fit_error(const double *measured, const double *predicted, size_t runs)
{
    double sum = 0;
    size_t count = 0;
    for (size_t run = 0; run < runs; run++) {
        double error = fabs(predicted[run] / measured[run] - 1);
        if (isfinite(error)) {
            sum += error;
            count++;
        }
    }
    return count ? sum / (double)count : NAN;
}

double cm_fit_wear_life(const double *time, const double *wear, size_t readings, double limit)
{
    size_t i = 0;
    while (i < readings && wear[i] < limit)
        i++;
    if (i == readings || (i == 0 && wear[0] > limit))
        return NAN;
    if (i == 0)
        return time[0];
    return time[i] - (time[i] - time[i - 1]) * (wear[i] - limit) / (wear[i] - wear[i - 1]);
}
