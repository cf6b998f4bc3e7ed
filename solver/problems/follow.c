#include "solver/problems/follow.h"

#include "core/spacetime/kerr.h"
#include "solver/problems/existence.h"
#include "solver/problems/guess.h"
#include "solver/problems/tuning.h"

#include <stdio.h>

Route route_of_problem(const Problem *problem, Observer observer) {
    return (Route){.theory = &problem->theory,
                   .spin = problem_kerr_spin(problem),
                   .held = problem_rotation(problem),
                   .nodes = problem->nodes,
                   .sign = problem->sign,
                   .observer = observer};
}

Limits route_limits(const Route *route) {
    Limits limits = {route->onset, route->end, ""};
    (void)snprintf(limits.strength, NAME_SIZE, "%s",
                   parameter_keyword(route->theory, STRENGTH, true));
    return limits;
}

Status follow_route_to(Route *route, BranchPoint *point, double target) {
    if (point_parameter(point) == target)
        return STATUS_OK;
    Stepper stepper = stepper_from(*point);
    BranchEnd end;
    const Status status = branch_follow(&stepper, target, (Visitor){0}, &end);
    *point = stepper.point;
    TRY(status);
    if (end.point.kind == SPECIAL_TARGET)
        return STATUS_OK;
    route->end = limit_of_end(&end, point);
    const Theory *theory = point->solver->system.theory;
    return existence_with_domain(existence_at_end(theory, &end, (Target){point->parameter, target}),
                                 point);
}

Status follow_to(BranchPoint *point, double target) {
    return follow_route_to(&(Route){0}, point, target);
}

typedef struct {
    Target aim;
    Visitor visitor;
} Heading;

static Status stop_if_heading(void *context, const BranchPoint *point) {
    const Heading *heading = context;
    if (heading->visitor.visit)
        TRY(heading->visitor.visit(heading->visitor.context, point));
    const double rate = point->tangent.rate.value[heading->aim.quantity];
    return rate * heading->aim.value > 0 ? STATUS_PENDING : STATUS_OK;
}

Status follow_until_heading(Stepper *stepper, Target aim, Visitor visitor, BranchEnd *end) {
    Heading heading = {aim, visitor};
    const Status status = branch_follow(stepper, copysign(INFINITY, point_slope(&stepper->point)),
                                        (Visitor){stop_if_heading, &heading}, end);
    if (status != STATUS_PENDING)
        return status;
    end->point = special_here(&stepper->point, SPECIAL_TARGET);
    return STATUS_OK;
}

static Status set_out(BranchPoint *point, double spin, Target target) {
    const Status status = point_start(point, point->solver, target.quantity,
                                      quantities_along(target.quantity, target.value));
    if (status == STATUS_FAILED)
        return FAIL(status, "could not resolve Kerr at spin %.15g: %s", spin, status_message());
    return status;
}

/* The strength stays at 0 meanwhile, in the place of this parameter's own condition. */
static Status raise_parameter(BranchPoint *point, double spin, int parameter) {
    const Target target = target_of_parameter(point->solver->system.theory, parameter);
    Condition *conditions = point->solver->system.conditions;
    conditions[BORDER_STRENGTH + parameter] = condition_fix(QUANTITY_STRENGTH, 0);
    conditions[CONDITION_MOVING] = condition_fix(QUANTITY_STRENGTH + parameter, 0);
    TRY(set_out(point, spin, target));
    const Status status = follow_to(point, target.value);
    /* A hole may exist at the strength asked for, though none does at 0. */
    if (status == STATUS_NO_SOLUTION)
        return FAIL(STATUS_FAILED, "found no way to this hole; at zero strength, %s",
                    status_message());
    point->solver->system.conditions[BORDER_STRENGTH + parameter] =
        condition_fix(target.quantity, target.value);
    return status;
}

static double start_tail(double spin, Condition held) {
    const double tail = START_TAIL / pow(kerr_mass(spin), 2);
    const double from_peak = fabs(fabs(spin) - kerr_peak_spin());
    return held.weight.value[QUANTITY_OMEGA_H] == 0
               ? tail
               : fmin(tail, fmax(LEAST_TAIL, PEAK_TAIL * from_peak * from_peak));
}

/* A parameter that is tied to the strength is infinite at Kerr, so the branch starts beside it. */
static double first_strength(const Theory *theory, Target target) {
    if (theory_tied_parameter(theory) == NO_INDEX)
        return 0;
    const double unit = theory_coupling_unit(theory);
    const double reach = fmin(fabs(target.value), fmin(1, fabs(target.value)) / unit);
    return copysign(TIED_FIRST_STRENGTH * reach, target.value);
}

Status follow_from_kerr(const Theory *theory, double spin, Condition held, Target target,
                        Observer observer, BranchPoint *point) {
    *point = (BranchPoint){0};
    TRY(guess_kerr(theory, spin, start_tail(spin, held), &point->solver));
    point->solver->observer = observer;
    Condition *conditions = point->solver->system.conditions;
    conditions[CONDITION_HELD] = held;
    for (int k = 1; k < theory->physics.n_parameters; k++)
        if (theory_has_on_horizon(theory, k))
            conditions[BORDER_STRENGTH + k] = condition_fix(QUANTITY_STRENGTH + k, 0);
    for (int k = 1; k < theory->physics.n_parameters; k++)
        if (theory_has_on_horizon(theory, k) && theory->fixed[k].value != 0)
            TRY(raise_parameter(point, spin, k));
    System *system = &point->solver->system;
    system->state.parameters.strength = first_strength(theory, target);
    system->conditions[CONDITION_MOVING] =
        condition_fix(QUANTITY_STRENGTH, system->state.parameters.strength);
    return set_out(point, spin, target);
}
