/* Time and cost of a turning pass. */
#include "core/formulas.h"

const cm_subject cm_economics_subject = {"Economics of a turning pass",
                                         (const cm_formula *const[]){NULL}};
