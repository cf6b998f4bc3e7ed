#include "solver/problems/pole.h"

#include "solver/equations/hair.h"
#include "solver/problems/branch_start.h"
#include "solver/problems/deformation.h"
#include "solver/problems/scalarization.h"
#include "solver/problems/tuning.h"

#include <stdio.h>

static Status leave_kerr(Route *route, int sign, double pole, BranchPoint *point) {
    point_free(point);
    route->sign = sign;
    return branch_start(route, (Target){scaled_strength(route->theory), fabs(pole)}, 0, point);
}

/* Fast rotation can reverse the field at the pole, so a branch may set out the wrong way. */
static Status from_kerr(Route *route, int sign, double pole, BranchPoint *point) {
    TRY(leave_kerr(route, sign, pole, point));
    Stepper stepper = stepper_from(*point);
    BranchEnd end = {.point.kind = SPECIAL_TARGET};
    Status status = STATUS_OK;
    if (point->tangent.rate.value[QUANTITY_POLE] * pole <= 0)
        status = follow_until_heading(&stepper, (Target){QUANTITY_POLE, pole}, (Visitor){0}, &end);
    *point = stepper.point;
    TRY(status);
    if (end.point.kind == SPECIAL_TARGET) {
        point->parameter = QUANTITY_POLE;
        return follow_route_to(route, point, pole);
    }
    route->end = limit_of_end(&end, point);
    const bool known = route->end.reason != LIMIT_UNKNOWN;
    return FAIL(known ? STATUS_NO_SOLUTION : STATUS_FAILED,
                "%s: at this sign of %s, psi_pole has the other sign all along the family%s",
                known ? "no such black hole" : "could not reach the hole",
                route->theory->physics.parameter[STRENGTH].name,
                known ? "" : ", as far as it could be followed");
}

/* For a second way to a hole that was refused. Unless it finds the hole, the refusal stands. */
typedef struct {
    char message[STATUS_MESSAGE_SIZE];
    Status status;
    Route route;
} Refusal;

static void keep_refusal(Status status, const Route *route, Refusal *refusal) {
    (void)snprintf(refusal->message, sizeof refusal->message, "%s", status_message());
    refusal->status = status;
    refusal->route = *route;
}

static Status or_refusal(Status second, const Refusal *refusal, Route *route) {
    if (second != STATUS_FAILED && second != STATUS_NO_SOLUTION)
        return second;
    *route = refusal->route;
    return FAIL(refusal->status, "%s", refusal->message);
}

static Status from_kerr_either_way(Route *route, double pole, BranchPoint *point) {
    TRY(leave_kerr(route, 1, pole, point));
    const int sign = point->tangent.rate.value[QUANTITY_POLE] * pole < 0 ? -1 : 1;
    const Status first = from_kerr(route, sign, pole, point);
    if (first != STATUS_NO_SOLUTION || fabs(route->spin) < POLE_REVERSING_SPIN)
        return first;
    Refusal refusal;
    keep_refusal(first, route, &refusal);
    return or_refusal(from_kerr(route, -sign, pole, point), &refusal, route);
}

static Status along_branch(Route *route, double pole, BranchPoint *point) {
    const Target target = {QUANTITY_POLE, pole};
    if (theory_scalarizes(route->theory))
        return scalarization_reach(route, target, point);
    if (hair_origin(route->theory) == HAIR_SOURCED)
        return route->sign ? from_kerr(route, route->sign, pole, point)
                           : from_kerr_either_way(route, pole, point);
    if (!deformation_starts_branch(route->theory))
        return FAIL(STATUS_NO_SOLUTION, "no such black hole: nothing in this theory sources hair");
    TRY(branch_start(route, target, 0, point));
    return follow_route_to(route, point, pole);
}

static bool can_deform(const Theory *theory) {
    const Function *coupling = physics_coupling_function(&theory->physics);
    return coupling && coupling->formula.shape != FORMULA_CONSTANT;
}

/* A named shape that the solver lost would only be lost again. */
static bool may_have_another_branch(const Theory *theory, Status status) {
    return can_deform(theory) &&
           (status == STATUS_NO_SOLUTION ||
            (status == STATUS_FAILED &&
             physics_coupling_function(&theory->physics)->formula.shape == FORMULA_GENERAL));
}

static bool has_branch(const Route *route) {
    const Theory *theory = route->theory;
    if (hair_origin(theory) == HAIR_SOURCED)
        return route->nodes == 0;
    return theory_scalarizes(theory) || deformation_starts_branch(theory) || !can_deform(theory);
}

static Status off_branch(Route *route, double pole, BranchPoint *point) {
    point_free(point);
    TRY(deformation_reach(route, pole, point));
    route->deformed = true;
    route->onset = route->end = (Limit){0};
    return STATUS_OK;
}

Status pole_reach(Route *route, double pole, BranchPoint *point) {
    *point = (BranchPoint){0};
    if (!has_branch(route))
        return off_branch(route, pole, point);
    const int sign = route->sign;
    const Status along = along_branch(route, pole, point);
    if (!may_have_another_branch(route->theory, along))
        return along;
    Refusal refusal;
    keep_refusal(along, route, &refusal);
    route->sign = sign;
    return or_refusal(off_branch(route, pole, point), &refusal, route);
}
