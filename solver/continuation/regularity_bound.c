#include "solver/continuation/regularity_bound.h"

#include "core/measure/error_bars.h"
#include "solver/continuation/regularity.h"
#include "solver/continuation/tuning.h"

#include <math.h>

RegularityBound regularity_bound_bracket(const Stepper *stepper) {
    const Tangent *before = &stepper->previous, *after = &stepper->point.tangent;
    const Quantity parameter = stepper->point.parameter;
    const double fall = before->regularity - after->regularity, t = before->regularity / fall;
    const double change = after->at.value[parameter] - before->at.value[parameter];
    RegularityBound bound = {.error = fabs(change), .slope = -fall / change};
    for (int i = 0; i < QUANTITIES; i++)
        bound.at.value[i] = (1 - t) * before->at.value[i] + t * after->at.value[i];
    bound.value = bound.at.value[parameter];
    return bound;
}

static Status regularity_at(Solver *solver, Quantity parameter, double value, double *least) {
    solver->system.conditions[CONDITION_MOVING] = condition_fix(parameter, value);
    TRY(newton_solve(solver, BOUND_GOAL, NULL));
    *least = regularity(solver->system.theory, &solver->system.state).least;
    return STATUS_OK;
}

/* The secant method, on the solver's grid. The error becomes its last correction. */
static Status find_zero(Solver *solver, Quantity parameter, RegularityBound *bound) {
    double last_value = NAN, last_least = NAN;
    for (int i = 0; i < BOUND_GOAL.most_iterations; i++) {
        double least = 0;
        TRY(regularity_at(solver, parameter, bound->value, &least));
        if (i > 0)
            bound->slope = (least - last_least) / (bound->value - last_value);
        last_value = bound->value;
        last_least = least;
        bound->value -= least / bound->slope;
        bound->error = fabs(least / bound->slope);
        bound->at = system_quantities(&solver->system);
        if (bound->error < BOUND_LEAST_ERROR * fabs(bound->value))
            return STATUS_OK;
    }
    return FAIL(STATUS_FAILED, "the regularity bound could not be located");
}

Status regularity_bound_locate(Solver *near, Quantity parameter, RegularityBound *bound) {
    near->observer = observer_auxiliary(near->observer);
    RegularityBound coarse = *bound;
    Solver *finer = NULL;
    Status status = find_zero(near, parameter, &coarse);
    if (status == STATUS_OK)
        status = point_finer_solver(near, &finer);
    RegularityBound fine = coarse;
    if (status == STATUS_OK)
        status = find_zero(finer, parameter, &fine);
    solver_free(finer);
    fine.error =
        ERROR_SAFETY * fabs(fine.value - coarse.value) + BOUND_LEAST_ERROR * fabs(fine.value);
    fine.at.value[parameter] = fine.value;
    if (status == STATUS_OK)
        *bound = fine;
    return status_unless_failed(status);
}
