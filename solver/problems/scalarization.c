#include "solver/problems/scalarization.h"

#include "core/spacetime/kerr.h"
#include "solver/discretisation/radial_nodes.h"
#include "solver/equations/hair.h"
#include "solver/problems/existence.h"
#include "solver/problems/follow.h"
#include "solver/problems/tuning.h"

#include <cblas.h>
#include <stdio.h>

enum { REFUSAL_SIZE = 480 };

typedef struct {
    Route *route;
    Bifurcation onset;
    Target target;
    int stronger_side; /* the sign of the hair that raises the strength at first order, or 0 */
} Search;

bool scalarization_has_two_sides(const Theory *theory) {
    return theory_scalarizes(theory) && !hair_is_even(theory);
}

/* To first order α(F″ + cF‴Q) stays at its onset's value, and c > 0 at every spin. */
int scalarization_stronger_side(const Theory *theory) {
    return theory_at_zero(theory, 3) / theory_at_zero(theory, 2) > 0 ? -1 : 1;
}

static bool seeks_pole(const Search *search) {
    return search->target.quantity == QUANTITY_POLE;
}

static double onset_value(const Search *search) {
    return seeks_pole(search) ? 0 : search->onset.at.value[search->target.quantity];
}

/* The hair with which the onset's mode has the field wanted at the pole. */
static double hair_for_pole(const Search *search) {
    return search->target.value / search->onset.at.value[QUANTITY_POLE];
}

static bool target_is_weaker(const Search *search) {
    return fabs(search->target.value) < fabs(onset_value(search));
}

/* The side that sets out towards the target while the other does not, or else 0. */
static int side_towards_target(const Search *search) {
    return search->stronger_side * (target_is_weaker(search) ? -1 : 1);
}

/* The sign of the hair's measure. With nodes, it is the outermost lobe that is positive. */
static int first_side(const Search *search) {
    const System *mode = &search->onset.solver->system;
    if (seeks_pole(search))
        return hair_for_pole(search) < 0 ? -1 : 1;
    if (search->route->nodes > 0 && mode->theory->physics.hair_on_horizon)
        return radial_nodes(&mode->state.series, hair_field(mode->theory), 0).outer_sign;
    return side_towards_target(search) < 0 ? -1 : 1;
}

static Status refuse_at_onset(const Search *search) {
    return existence_at_bifurcation(search->route->theory, &search->onset, search->route->spin,
                                    search->target);
}

/* A target of no sign stands for the one at which hair grows most readily on the equator. */
static double direction_of(const Search *search) {
    const double target = search->target.value;
    if (isfinite(target) && target != 0 && !seeks_pole(search))
        return target;
    if (search->route->sign != 0)
        return search->route->sign;
    return hair_tachyonic_term(search->route->theory, search->route->spin, M_PI_2) < 0 ? -1 : 1;
}

static Status search_bald_holes(Search *search) {
    const Route *route = search->route;
    const double direction = direction_of(search);
    if (hair_is_linear_on_kerr(route->theory))
        return bifurcation_on_kerr(route->theory, route->spin, direction, route->nodes,
                                   route->observer, &search->onset);
    const Quantity strength =
        seeks_pole(search) ? scaled_strength(route->theory) : search->target.quantity;
    BranchPoint first;
    Status status = follow_from_kerr(route->theory, route->spin, route->held,
                                     (Target){strength, direction}, route->observer, &first);
    Stepper bald = stepper_from(first);
    if (status == STATUS_OK)
        status = bifurcation_on_branch(&bald, route->nodes, &search->onset);
    point_free(&bald.point);
    return status;
}

static Status find_onset(Search *search) {
    TRY(search_bald_holes(search));
    const Bifurcation *onset = &search->onset;
    search->route->onset = limit_of_onset(onset);
    search->route->end = (Limit){0};
    if (!seeks_pole(search))
        search->target.value = copysign(search->target.value, onset_value(search));
    const double target = search->target.value;
    if (!onset->solver || target == 0 || fabs(target / onset_value(search) - 1) <= onset->share)
        return refuse_at_onset(search);
    onset->solver->observer = search->route->observer;
    onset->solver->system.conditions[CONDITION_HELD] = search->route->held;
    return STATUS_OK;
}

/* The hole with a little of the onset's mode, heading for more. */
static Status grow_hair(const Search *search, double hair, Target pinned, BranchPoint *point) {
    const Solver *kerr = search->onset.solver;
    Solver *solver = NULL;
    TRY(solver_copy(kerr, kerr->system.state.series.grid, &solver));
    System *system = &solver->system;
    cblas_dscal((int)system->points, hair, hair_values(system), 1);
    system->conditions[CONDITION_MOVING] = condition_fix(pinned.quantity, pinned.value);
    return point_start(point, solver, search->target.quantity,
                       quantities_along(QUANTITY_HAIR, hair));
}

/* A branch with nodes ends at less hair. */
static double first_hair(const Search *search) {
    const Route *route = search->route;
    const System *mode = &search->onset.solver->system;
    const double psi = largest_entry(hair_values(mode), mode->points) * pow(1 + route->nodes, 2);
    return theory_field_unit(route->theory) * FIRST_HAIR / psi / sqrt(kerr_mass(route->spin));
}

/* A potential can be uneven too, and only the hole's own field then tells which term wins. */
static Status find_stronger_side(Search *search) {
    const Theory *theory = search->route->theory;
    if (seeks_pole(search) || search->route->nodes > 0)
        return STATUS_OK;
    search->stronger_side =
        theory_at_zero(theory, 3) == 0 ? 0 : scalarization_stronger_side(theory);
    if (theory->physics.n_functions == 1 || hair_is_even(theory))
        return STATUS_OK;
    bool stronger[2];
    for (int k = 0; k < 2; k++) {
        const double hair = (k ? 1 : -1) * PROBED_HAIR_SHARE * first_hair(search);
        BranchPoint point = {0};
        const Status status = grow_hair(search, hair, (Target){QUANTITY_HAIR, hair}, &point);
        stronger[k] = point_slope(&point) * onset_value(search) > 0;
        point_free(&point);
        if (status != STATUS_OK)
            return status_unless_failed(status);
    }
    search->stronger_side = stronger[1] - stronger[0];
    return STATUS_OK;
}

static bool heads_for_target(const Search *search, const BranchPoint *point) {
    return (search->target.value - onset_value(search)) * point_slope(point) > 0;
}

/* The first hole must not have passed the target, nor a fold on the way there. */
static Status leave_onset(const Search *search, int side, BranchPoint *point) {
    const double target = search->target.value;
    const double most =
        seeks_pole(search) ? FIRST_POLE_SHARE * fabs(hair_for_pole(search)) : INFINITY;
    double hair = side * fmin(first_hair(search), most);
    for (int attempt = 0; attempt < HAIR_ATTEMPTS; attempt++, hair /= HAIR_REDUCTION) {
        point_free(point);
        const Status status = grow_hair(search, hair, (Target){QUANTITY_HAIR, hair}, point);
        TRY(status_unless_failed(status));
        if (status == STATUS_FAILED || point->tangent.regularity < FIRST_LEAST_REGULARITY ||
            (target - point_parameter(point)) * (target - onset_value(search)) <= 0)
            continue;
        if (heads_for_target(search, point) || side != side_towards_target(search) ||
            attempt >= TRANSCRITICAL_ATTEMPTS)
            return STATUS_OK;
    }
    return FAIL(STATUS_FAILED, "could not leave the onset of hair, at %s",
                ONSET_TEXT(&search->onset));
}

/* Of the two sides' ends, the one that comes nearer to the target. */
static void keep_end(const Search *search, Limit end) {
    Limit *kept = &search->route->end;
    const double gain = fabs(end.strength_m) - fabs(kept->strength_m);
    if (kept->reason == LIMIT_NONE || end.reason == LIMIT_UNKNOWN ||
        (target_is_weaker(search) ? gain < 0 : gain > 0))
        *kept = end;
}

static Status refuse_at_end(const Search *search, BranchEnd *end, const BranchPoint *last) {
    if (end->point.kind == SPECIAL_BIFURCATION && target_is_weaker(search))
        return refuse_at_onset(search);
    if (end->point.kind == SPECIAL_BIFURCATION) {
        /* The branch's own estimate takes F to be even. */
        end->point.at = search->onset.at;
        end->point.error = search->onset.share * fabs(onset_value(search));
    }
    keep_end(search, limit_of_end(end, last));
    const Status status = existence_at_end(search->route->theory, end, search->target);
    if (status != STATUS_NO_SOLUTION)
        return status;
    return FAIL(status, "%s; the onset of hair is at %s", status_message(),
                ONSET_TEXT(&search->onset));
}

/* Very little hair is below what a step resolves, and the mode is then all but the hole. */
static Status try_at_once(const Search *search, BranchPoint *point, bool *arrived) {
    if (!seeks_pole(search) || FIRST_POLE_SHARE * fabs(hair_for_pole(search)) >= first_hair(search))
        return STATUS_OK;
    const Status status = grow_hair(search, hair_for_pole(search), search->target, point);
    *arrived = status == STATUS_OK && point->tangent.regularity >= FIRST_LEAST_REGULARITY;
    return status_unless_failed(status);
}

static Status follow_side(const Search *search, int side, BranchPoint *point) {
    bool arrived = false;
    TRY(try_at_once(search, point, &arrived));
    if (arrived)
        return STATUS_OK;
    TRY(leave_onset(search, side, point));
    /* Such a branch is known never to come back from stronger coupling. */
    if (theory_turns_once(search->route->theory) && target_is_weaker(search) &&
        !heads_for_target(search, point))
        return refuse_at_onset(search);
    Stepper stepper = stepper_from(*point);
    BranchEnd end;
    const Status status = branch_follow(&stepper, search->target.value, (Visitor){0}, &end);
    *point = stepper.point;
    TRY(status);
    return end.point.kind == SPECIAL_TARGET
               ? STATUS_OK
               : existence_with_domain(refuse_at_end(search, &end, point), point);
}

/* If the first side is undecided, the hole meant may lie on it, so the other is not tried. */
static Status follow_both_sides(const Search *search, BranchPoint *point) {
    const int side = first_side(search);
    const Status first = follow_side(search, side, point);
    if (first != STATUS_NO_SOLUTION || seeks_pole(search) || search->route->nodes > 0 ||
        !scalarization_has_two_sides(search->route->theory))
        return first;
    char refusal[REFUSAL_SIZE];
    (void)snprintf(refusal, sizeof refusal, "%s", status_message());
    const Status second = follow_side(search, -side, point);
    if (second != STATUS_NO_SOLUTION && second != STATUS_FAILED)
        return second;
    const char *hair = search->route->theory->physics.hair_on_horizon ? "psi" : "Q";
    return FAIL(second, "with %s %c 0, %s. With %s %c 0, %s", hair, side > 0 ? '>' : '<', refusal,
                hair, side > 0 ? '<' : '>', status_message());
}

Status scalarization_start(Route *route, Target target, double hair, BranchPoint *point) {
    *point = (BranchPoint){0};
    Search search = {.route = route, .target = target};
    Status status = find_onset(&search);
    if (status == STATUS_OK)
        status = find_stronger_side(&search);
    if (status == STATUS_OK)
        status =
            leave_onset(&search, hair == 0 ? first_side(&search) : (int)copysign(1, hair), point);
    solver_free(search.onset.solver);
    return status;
}

Status scalarization_reach(Route *route, Target target, BranchPoint *point) {
    *point = (BranchPoint){0};
    Search search = {.route = route, .target = target};
    Status status = find_onset(&search);
    if (status == STATUS_OK)
        status = find_stronger_side(&search);
    if (status == STATUS_OK)
        status = follow_both_sides(&search, point);
    solver_free(search.onset.solver);
    return status;
}
