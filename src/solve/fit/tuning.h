/* Oxley's theory against measured forces, as a least-squares problem: the relative errors at any
 * values of its four constants, and their slopes. Only fit/oxley.c uses it. */
#ifndef CM_SOLVE_FIT_TUNING_H
#define CM_SOLVE_FIT_TUNING_H

#include "solve/fit/bounded.h"
#include "solve/fit/fit.h"
#include "solve/oxley/oxley.h"

enum { ETA, PSI, EDGE_CUTTING, EDGE_THRUST, UNKNOWNS };
enum { CUTTING, THRUST, FORCES };
enum { MOST_FOLDS = 25, NO_FOLD = MOST_FOLDS };

/* Rows are runs times forces; those of a run that is not in use are zero. */
typedef struct {
    const cm_oxley_input *material;
    const cm_fit_runs *runs;
    cm_fit *fit;
    cm_bounded_problem problem;
    bool *solvable;
    size_t left_out; /* a fold, or NO_FOLD */
    double *errors, *slopes;
    void *workspace;
} cm_tuning;

/* False, with both forces NaN, where there is no equilibrium. */
bool cm_tuning_predict(const cm_tuning *job, size_t run, const double *at, double *forces);

size_t cm_tuning_fold(const cm_tuning *job, size_t run);

/* Whether the run is solvable, and not in the fold that is left out. */
bool cm_tuning_uses(const cm_tuning *job, size_t run);

/* Marks the runs that have an equilibrium here, keeps their errors, and returns their count. */
size_t cm_tuning_find_solvable(cm_tuning *job, const double *at);

/* The callbacks of the bounded problem, whose context is the tuning. */
void cm_tuning_errors(void *context, const double *at, double *errors);
void cm_tuning_slopes(void *context, const double *at, const double *errors, size_t unknown,
                      double *slopes);

#endif
