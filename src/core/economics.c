/* Time and cost of a turning pass. Money is in any one currency. */
#include "core/economics.h"
#include "core/geometry.h"

const cm_quantity cm_pass_length = {"length", CM_DIM_LENGTH, CM_POSITIVE,
                                    "length turned on one part"};
const cm_quantity cm_change_time = {"change_time", CM_DIM_TIME, CM_NOT_NEGATIVE,
                                    "time to change a worn edge"};
const cm_quantity cm_handling_time = {"handling_time", CM_DIM_TIME, CM_NOT_NEGATIVE,
                                      "time to load and unload one part"};
const cm_quantity cm_edge_cost = {"edge_cost", CM_DIM_NONE, CM_NOT_NEGATIVE,
                                  "cost of one cutting edge"};
const cm_quantity cm_machine_rate = {"machine_rate", CM_DIM_NONE, CM_POSITIVE,
                                     "cost of a minute of the machine and its operator"};

static const cm_quantity cutting_time_quantity = {"cutting_time", CM_DIM_TIME, CM_POSITIVE,
                                                  "time in the cut for one part"};
static const cm_quantity part_time_quantity = {"part_time", CM_DIM_TIME, CM_POSITIVE,
                                               "whole time for one part"};
static const cm_quantity part_cost_quantity = {"part_cost", CM_DIM_NONE, CM_POSITIVE,
                                               "cost of one part"};

#define NO_BEST_LIFE                                                                               \
    "faster is always better unless the exponent is below 1 and a worn edge costs time or money"

CM_INLINE double economics_cutting_time(double diameter, double length, double speed, double feed)
{
    return CM_PI * diameter * length / (1000 * speed * feed);
}
CM_FORMULA(economics_cutting_time, 4, 1, .name = "economics.cutting_time",
           .summary = "Time in the cut for one turning pass.",
           .equation = "tc = π · diameter · length / (1000 · v · feed)", .credit = CM_DEFINITION,
           .arguments = {CM_Q(DIAMETER), &cm_pass_length, CM_Q(SPEED), CM_Q(FEED)},
           .results = {&cutting_time_quantity});

CM_INLINE double economics_part_time(double cutting_time, double life, double change_time,
                                     double handling_time)
{
    return handling_time + cutting_time + cutting_time / life * change_time;
}
CM_FORMULA(economics_part_time, 4, 1, .name = "economics.part_time",
           .summary = "Time per part, with its share of the tool changes.",
           .equation = "t = handling + tc + (tc / T) · change", .credit = CM_DEFINITION,
           .arguments = {&cutting_time_quantity, CM_Q(LIFE), &cm_change_time, &cm_handling_time},
           .optional = 1, .defaults = {0}, .results = {&part_time_quantity});

CM_INLINE double economics_part_cost(double cutting_time, double life, double change_time,
                                     double edge_cost, double machine_rate, double handling_time)
{
    return machine_rate * economics_part_time(cutting_time, life, change_time, handling_time) +
           cutting_time / life * edge_cost;
}
CM_FORMULA(economics_part_cost, 6, 1, .name = "economics.part_cost",
           .summary = "Cost per part: its time at the machine's rate, and its share of the edges.",
           .equation = "rate · t + (tc / T) · edge cost", .credit = CM_DEFINITION,
           .arguments = {&cutting_time_quantity, CM_Q(LIFE), &cm_change_time, &cm_edge_cost,
                         &cm_machine_rate, &cm_handling_time},
           .optional = 1, .defaults = {0}, .results = {&part_cost_quantity});

CM_INLINE double economics_least_time_life(double exponent, double change_time)
{
    return if_positive((1 / exponent - 1) * change_time);
}
CM_FORMULA(economics_least_time_life, 2, 1, .name = "economics.least_time_life",
           .summary = "Tool life that gives the greatest output when no limit binds.",
           .equation = "T = (1/n − 1) · change", .credit = "Taylor", .no_solution = NO_BEST_LIFE,
           .arguments = {&cm_taylor_exponent, &cm_change_time}, .results = {CM_Q(LIFE)});

CM_INLINE double economics_least_cost_life(double exponent, double change_time, double edge_cost,
                                           double machine_rate)
{
    return economics_least_time_life(exponent, change_time + edge_cost / machine_rate);
}
CM_FORMULA(economics_least_cost_life, 4, 1, .name = "economics.least_cost_life",
           .summary = "Tool life that gives the cheapest part when no limit binds.",
           .equation = "T = (1/n − 1) · (change + edge cost / rate)", .credit = "Taylor",
           .no_solution = NO_BEST_LIFE,
           .arguments = {&cm_taylor_exponent, &cm_change_time, &cm_edge_cost, &cm_machine_rate},
           .results = {CM_Q(LIFE)});

const cm_subject cm_economics_subject = {
    "Economics of a turning pass",
    (const cm_formula *const[]){&cm_economics_cutting_time, &cm_economics_part_time,
                                &cm_economics_part_cost, &cm_economics_least_time_life,
                                &cm_economics_least_cost_life, NULL}};
