#include "solver/families/traverse.h"

#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"
#include "solver/families/tuning.h"
#include "solver/problems/branch_start.h"
#include "solver/problems/deformation.h"
#include "solver/problems/homotopy.h"
#include "solver/problems/pole.h"

static Status start_in_spin(const Problem *problem, Route *route, BranchPoint *point,
                            Notes *notes) {
    const Target strength = problem->strength;
    if (problem->rotation.value == 0)
        return FAIL(STATUS_BAD_INPUT, "%s in spin must start from a rotating hole",
                    KEYWORD("family"));
    TRY(homotopy_to_hole(problem, route, point, notes));
    /* Those were the limits of the way here, at a fixed spin. */
    route->onset = route->end = (Limit){0};
    return homotopy_switch(point, condition_fix(strength.quantity, strength.value), QUANTITY_SPIN,
                           problem->rotation.value);
}

/* Nothing leads to a deformed hole, so its branch is first followed backwards, towards less hair.
 */
static Status look_behind(const BranchPoint *point, Waypoints *waypoints, Notes *notes) {
    const double pole = point_parameter(point);
    Solver *solver = NULL;
    TRY(solver_copy(point->solver, point->solver->system.state.series.grid, &solver));
    BranchPoint first;
    Status status =
        point_start(&first, solver, QUANTITY_POLE, quantities_along(QUANTITY_POLE, -pole));
    Stepper stepper = stepper_from(first);
    BranchEnd end;
    if (status == STATUS_OK)
        status = branch_follow(&stepper, FAMILY_LEAST_POLE_SHARE * pole,
                               (Visitor){waypoints_add, waypoints}, &end);
    const Limit limit = status == STATUS_OK ? limit_of_end(&end, &stepper.point) : (Limit){0};
    point_free(&stepper.point);
    waypoints_reverse(waypoints);
    notes_add(notes, "This family was not found from Kerr, but by deforming the coupling.");
    if (limit.reason != LIMIT_NONE && limit.reason != LIMIT_UNKNOWN)
        notes_add(notes, "Towards less hair it ends too, at %s = %.4g (%s).",
                  parameter_keyword(point->solver->system.theory, STRENGTH, true), limit.strength_m,
                  LIMIT_REASONS[limit.reason]);
    return status;
}

/* The beginning of the branch that has the hole with this field at the pole. */
static Status start_behind(Route *route, double pole, BranchPoint *point, Waypoints *waypoints,
                           Notes *notes) {
    const Quantity strength = scaled_strength(route->theory);
    TRY(pole_reach(route, pole, point));
    if (route->deformed)
        return look_behind(point, waypoints, notes);
    route->sign = point->tangent.at.value[strength] < 0 ? -1 : 1;
    point_free(point);
    const bool sourced = hair_origin(route->theory) == HAIR_SOURCED;
    return branch_start(
        route, sourced ? (Target){strength, INFINITY} : (Target){QUANTITY_POLE, pole}, 0, point);
}

static Status first_point(const Problem *problem, Route *route, BranchPoint *point,
                          Waypoints *waypoints, Notes *notes) {
    if (problem_gives_strength(problem))
        return start_in_spin(problem, route, point, notes);
    TRY(problem_needs_kerr(problem));
    const Quantity strength = scaled_strength(route->theory);
    TRY(problem_gives_pole(problem)
            ? start_behind(route, problem->strength.value, point, waypoints, notes)
            : branch_start(route, (Target){strength, INFINITY}, 0, point));
    point->parameter = strength;
    if (deformation_starts_branch(route->theory) && !problem_gives_pole(problem))
        notes_add(notes, "No branch leaves Kerr. This one comes in from infinite strength, and "
                         "--psi-pole asks for any other.");
    return STATUS_OK;
}

static Status follow_out(Stepper *stepper, Visitor visitor, BranchEnd *end, Limit *limit) {
    const BranchPoint *point = &stepper->point;
    const double position = point_parameter(point);
    const Target outwards = {point->parameter,
                             copysign(INFINITY, position != 0 ? position : point_slope(point))};
    end->point.kind = SPECIAL_TARGET;
    if (point_slope(point) * outwards.value < 0)
        TRY(follow_until_heading(stepper, outwards, visitor, end));
    if (end->point.kind == SPECIAL_TARGET)
        TRY(branch_follow(stepper, outwards.value, visitor, end));
    *limit = limit_of_end(end, point);
    return STATUS_OK;
}

/* The search for the end leaves a branch that cannot turn again, but the table goes on. */
static Status follow_back(Stepper *stepper, Visitor visitor) {
    const BranchPoint *point = &stepper->point;
    if (point->parameter == QUANTITY_SPIN || !theory_turns_once(point->solver->system.theory) ||
        point->tangent.regularity < REGULARITY_NEAR_END)
        return STATUS_OK;
    BranchEnd end;
    return branch_follow(stepper, copysign(INFINITY, point_slope(point)), visitor, &end);
}

static Status traverse(Route *route, Stepper *stepper, Waypoints *waypoints, BranchEnd *end) {
    const Visitor visitor = {waypoints_add, waypoints};
    if (hair_origin(route->theory) == HAIR_SOURCED && !route->deformed)
        stepper->longest = FAMILY_LONGEST_STEP;
    TRY(waypoints_add(waypoints, &stepper->point));
    TRY(follow_out(stepper, visitor, end, &route->end));
    if (end->point.kind == SPECIAL_FOLD)
        TRY(follow_back(stepper, visitor));
    if (end->point.kind == SPECIAL_MIXED)
        waypoints_end_at(waypoints, end->bound.value - end->sense * end->bound.error);
    waypoints_measure(waypoints);
    return STATUS_OK;
}

Status traverse_family(const Problem *problem, Route *route, Waypoints *waypoints, BranchEnd *end,
                       Notes *notes) {
    BranchPoint first = {0};
    Status status = first_point(problem, route, &first, waypoints, notes);
    Stepper stepper = stepper_from(first);
    if (status == STATUS_OK)
        status = traverse(route, &stepper, waypoints, end);
    point_free(&stepper.point);
    return status;
}
