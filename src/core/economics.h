/* What the search for the best cutting mode takes from economics.c. */
#ifndef CM_CORE_ECONOMICS_H
#define CM_CORE_ECONOMICS_H

#include "core/formulas.h"

extern const cm_formula cm_economics_cutting_time, cm_economics_part_time, cm_economics_part_cost;
extern const cm_quantity cm_pass_length, cm_change_time, cm_handling_time, cm_edge_cost,
    cm_machine_rate;

#endif
