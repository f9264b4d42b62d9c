#include "solve/fit/tuning.h"

#include <string.h>

#define DIFFERENCE_STEP 1e-5

/* A thrust force can be near zero, so its error is taken against at least this share of the cutting
 * force. */
#define LEAST_THRUST 0.1

/* The error of a run that has lost its equilibrium, which forbids the step that lost it. */
#define LOST_ERROR 1e3

bool cm_tuning_predict(const cm_tuning *job, size_t run, const double *at, double *forces)
{
    const double *const *of = job->runs->of;
    cm_oxley_input input = *job->material;
    input.speed = of[CM_SPEED][run];
    input.thickness = of[CM_THICKNESS][run];
    input.width = of[CM_WIDTH][run];
    input.rake = of[CM_RAKE][run];
    input.temperature = of[CM_TEMPERATURE] ? of[CM_TEMPERATURE][run] : CM_OXLEY_TEMPERATURE;
    input.eta = at[ETA];
    input.psi = at[PSI];
    input.edge_cutting_force = at[EDGE_CUTTING];
    input.edge_thrust_force = at[EDGE_THRUST];

    cm_oxley_state state;
    bool solved = cm_oxley_solve(&input, &state) == CM_OXLEY_SOLVED &&
                  isfinite(state.cutting_force + state.thrust_force);
    forces[CUTTING] = solved ? state.cutting_force : NAN;
    forces[THRUST] = solved ? state.thrust_force : NAN;
    return solved;
}

/* What turns an error in N to a relative one; zero for a force that was not measured. */
static double weight(const cm_tuning *job, size_t run, size_t force)
{
    const double *measured = job->fit->responses[force].measured;
    double least = LEAST_THRUST * job->runs->of[CM_CUTTING_FORCE][run];
    return measured ? 1 / fmax(fabs(measured[run]), least) : 0;
}

static bool errors_of(const cm_tuning *job, size_t run, const double *at, double *errors)
{
    double forces[FORCES];
    if (!cm_tuning_predict(job, run, at, forces))
        return false;
    for (size_t force = 0; force < FORCES; force++) {
        const double *measured = job->fit->responses[force].measured;
        errors[force] = measured ? (forces[force] - measured[run]) * weight(job, run, force) : 0;
    }
    return isfinite(square(errors[CUTTING]) + square(errors[THRUST]));
}

size_t cm_tuning_fold(const cm_tuning *job, size_t run)
{
    return job->runs->condition[run] % MOST_FOLDS;
}

bool cm_tuning_uses(const cm_tuning *job, size_t run)
{
    return job->solvable[run] && cm_tuning_fold(job, run) != job->left_out;
}

void cm_tuning_errors(void *context, const double *at, double *errors)
{
    const cm_tuning *job = context;
    for (size_t run = 0; run < job->runs->count; run++, errors += FORCES) {
        if (!cm_tuning_uses(job, run))
            errors[CUTTING] = errors[THRUST] = 0;
        else if (!errors_of(job, run, at, errors))
            errors[CUTTING] = errors[THRUST] = LOST_ERROR;
    }
}

/* A difference to whichever side has an equilibrium. */
static void share_slopes(const cm_tuning *job, size_t run, const double *at, const double *errors,
                         size_t share, double *slopes)
{
    double near[UNKNOWNS], moved[FORCES];
    memcpy(near, at, sizeof near);
    for (int side = -1; side <= 1; side += 2) {
        near[share] = at[share] + side * DIFFERENCE_STEP;
        if (!errors_of(job, run, near, moved))
            continue;
        for (size_t force = 0; force < FORCES; force++)
            slopes[force] = (moved[force] - errors[force]) / (side * DIFFERENCE_STEP);
        return;
    }
}

void cm_tuning_slopes(void *context, const double *at, const double *errors, size_t unknown,
                      double *slopes)
{
    const cm_tuning *job = context;
    memset(slopes, 0, job->problem.rows * sizeof(double));
    for (size_t run = 0; run < job->runs->count; run++, errors += FORCES, slopes += FORCES) {
        if (!cm_tuning_uses(job, run))
            continue;
        if (unknown < EDGE_CUTTING) {
            share_slopes(job, run, at, errors, unknown, slopes);
        } else {
            size_t force = unknown - EDGE_CUTTING;
            slopes[force] = job->runs->of[CM_WIDTH][run] * weight(job, run, force);
        }
    }
}

size_t cm_tuning_find_solvable(cm_tuning *job, const double *at)
{
    size_t count = 0;
    for (size_t run = 0; run < job->runs->count; run++) {
        double *errors = job->errors + run * FORCES;
        job->solvable[run] = errors_of(job, run, at, errors);
        if (job->solvable[run])
            count++;
        else
            errors[CUTTING] = errors[THRUST] = 0;
    }
    return count;
}
