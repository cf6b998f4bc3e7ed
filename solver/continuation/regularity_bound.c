#include "solver/continuation/regularity_bound.h"

#include "core/measure/error_bars.h"
#include "solver/adaptivity/resolution.h"
#include "solver/continuation/corrector.h"
#include "solver/regularity/ellipticity.h"

#include <math.h>

RegularityBound regularity_bound_bracket(const Stepper *stepper, BoundKind kind) {
    const Tangent *before = &stepper->previous, *after = &stepper->point.tangent;
    const Quantity parameter = stepper->point.parameter;
    const double past = bound_measure(after, kind), fall = bound_measure(before, kind) - past;
    const double change = after->at.value[parameter] - before->at.value[parameter];
    /* Before the step, the least value may have been at another place. The tangent knows better. */
    const double by_tangent = -after->to_singular * after->rate.value[parameter] / change;
    const double back =
        kind == BOUND_REGULARITY && by_tangent > 0 && by_tangent < 1 ? by_tangent : -past / fall;
    RegularityBound bound = {.kind = kind, .error = fabs(change), .slope = past / (back * change)};
    for (int i = 0; i < QUANTITIES; i++)
        bound.at.value[i] = back * before->at.value[i] + (1 - back) * after->at.value[i];
    bound.value = bound.at.value[parameter];
    return bound;
}

static Status measure_at(Solver *solver, Quantity parameter, const RegularityBound *bound,
                         double *least) {
    System *system = &solver->system;
    system->conditions[CONDITION_MOVING] = condition_fix(parameter, bound->value);
    TRY(newton_solve(solver, BOUND_GOAL, NULL));
    if (bound->kind == BOUND_ELLIPTICITY)
        return ellipticity(system->theory, &system->state, least);
    *least = regularity(system->theory, &system->state).least;
    return STATUS_OK;
}

/* The secant method, on the solver's grid. Only holes past the bound count: before it, the least
 * value can be a small one elsewhere, which says nothing of the zero. */
static Status find_zero(Solver *solver, Quantity parameter, RegularityBound *bound) {
    const double close = BOUND_LEAST_ERROR * fabs(bound->value);
    double before = NAN, past = NAN, past_least = NAN, push = 0;
    for (int i = 0; i < BOUND_MOST_HOLES; i++) {
        double least = 0;
        TRY(measure_at(solver, parameter, bound, &least));
        if (least > 0) {
            before = bound->value;
            push = fmax(BOUND_PUSH_GROWTH * push, fabs(least / bound->slope) + close / 2);
            bound->value -= copysign(fmin(push, fabs(past - bound->value) / 2), bound->slope);
            continue;
        }
        if ((least - past_least) / (bound->value - past) / bound->slope > 0)
            bound->slope = (least - past_least) / (bound->value - past);
        past = bound->value;
        past_least = least;
        push = 0;
        bound->value -= least / bound->slope;
        bound->at = system_quantities(&solver->system);
        if (fabs(least / bound->slope) < close)
            return STATUS_OK;
        if ((bound->value - before) * (past - before) <= 0)
            bound->value = (before + past) / 2;
    }
    return FAIL(STATUS_FAILED, "the bound could not be located");
}

Status regularity_bound_locate(const Solver *near, Quantity parameter, RegularityBound *bound) {
    Solver *own = NULL, *finer = NULL;
    /* The ellipticity can change slowly, so its zero needs a finer grid than the steps do. */
    Grid grid = near->system.state.series.grid;
    if (bound->kind == BOUND_ELLIPTICITY)
        TRY(resolution_refine(&near->system.state.series, SMOOTH_TAIL, &grid));
    TRY(solver_copy(near, grid, &own));
    own->observer = observer_auxiliary(own->observer);
    RegularityBound coarse = *bound;
    Status status = find_zero(own, parameter, &coarse);
    if (status == STATUS_OK)
        status = point_finer_solver(own, &finer);
    RegularityBound fine = coarse;
    if (status == STATUS_OK)
        status = find_zero(finer, parameter, &fine);
    solver_free(own);
    solver_free(finer);
    const double least_share =
        bound->kind == BOUND_ELLIPTICITY ? ELLIPTICITY_SEARCH_SHARE : BOUND_LEAST_ERROR;
    fine.error = ERROR_SAFETY * fabs(fine.value - coarse.value) + least_share * fabs(fine.value);
    fine.at.value[parameter] = fine.value;
    if (status == STATUS_OK)
        *bound = fine;
    return status_unless_failed(status);
}
