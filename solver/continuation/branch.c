#include "solver/continuation/branch.h"

#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"

#include <math.h>

/* What the stepper has seen so far. */
typedef struct {
    double target, sense;
    SpecialPoint farthest_fold; /* of kind SPECIAL_STALLED while there is none */
    double last_fold;           /* the parameter there */
    RegularityBound bound;
    Solver *near_bound;
} Trace;

static bool end_is_settled(const BranchPoint *point, const SpecialPoint *end, double target) {
    const double position = end->at.value[point->parameter];
    if (fabs(target - position) < SETTLED_ERRORS_TO_TARGET * end->error ||
        (target - position) * point_slope(point) < 0)
        return false;
    if (end->kind == SPECIAL_EXTREMAL)
        return end->error < SETTLED_EXTREMAL_SHARE * fabs(position);
    /* A rotating branch can pass the regularity's zero, so it is followed until it breaks down. */
    return end->kind == SPECIAL_SINGULAR && point_is_static(point) &&
           end->error < SETTLED_SINGULAR_SHARE * fabs(position);
}

static bool can_turn_anywhere(const BranchPoint *point) {
    const bool by_rotation =
        point->parameter == QUANTITY_SPIN || point->parameter == QUANTITY_OMEGA_H;
    return !by_rotation && !theory_turns_once(point->solver->system.theory);
}

/* Once it heads away from the target, a branch can still fold again, unless it is about to end, has
 * come back to a bald hole, or has left its fold far behind. */
static bool cannot_return(const Stepper *stepper, double fold) {
    const Tangent *tangent = &stepper->point.tangent;
    const double growth = point_parameter(&stepper->point) / fold;
    if (tangent->at.value[QUANTITY_HAIR] * stepper->previous.at.value[QUANTITY_HAIR] < 0)
        return true;
    if (special_ends_far_from(&stepper->point, fold))
        return true;
    if (can_turn_anywhere(&stepper->point))
        return tangent->regularity < FORMULA_LEAST_REGULARITY || growth > FORMULA_FAR_FACTOR;
    return tangent->regularity < REGULARITY_NEAR_END || fabs(growth - 1) > LEFT_FOLD_SHARE;
}

/* For a branch that headed away from the target when it was left. */
static bool may_have_returned(const BranchPoint *point, double fold) {
    return can_turn_anywhere(point) && point->tangent.regularity > REGULARITY_NEAR_END &&
           !special_ends_far_from(point, fold) &&
           fabs(log(point_parameter(point) / fold)) < log(FORMULA_CLEAR_FACTOR);
}

static bool is_farther(const Trace *trace, Quantity parameter, const SpecialPoint *a,
                       const SpecialPoint *b) {
    return trace->sense * (a->at.value[parameter] - b->at.value[parameter]) >= 0;
}

/* A branch whose regularity recovers has not ended at that bound. */
static Status watch_bound(const Stepper *stepper, Trace *trace) {
    if (stepper->point.tangent.regularity > 0) {
        solver_free(trace->near_bound);
        trace->near_bound = NULL;
        trace->bound = (RegularityBound){.value = NAN};
    }
    if (trace->near_bound || stepper->point.tangent.regularity > 0 ||
        stepper->previous.regularity <= 0)
        return STATUS_OK;
    trace->bound = regularity_bound_bracket(stepper);
    const Solver *solver = stepper->point.solver;
    return solver_copy(solver, solver->system.state.series.grid, &trace->near_bound);
}

static Status watch_folds(const Stepper *stepper, Trace *trace) {
    if (!stepper->folded)
        return STATUS_OK;
    trace->last_fold = point_parameter(&stepper->point);
    if (trace->sense * point_slope(&stepper->point) > 0)
        return STATUS_OK;
    SpecialPoint fold;
    TRY(special_fold(stepper, &fold));
    if (trace->farthest_fold.kind == SPECIAL_STALLED ||
        is_farther(trace, stepper->point.parameter, &fold, &trace->farthest_fold))
        trace->farthest_fold = fold;
    return STATUS_OK;
}

/* Steps around the regularity bound are the slowest of all, and cannot lead to a target far past
 * it, unless the coupling weakens there and lets the regularity recover. */
static bool is_far_past_the_edge(const BranchPoint *point, const SpecialPoint *end,
                                 const Trace *trace) {
    const double position = point_parameter(point);
    const bool far = isfinite(trace->target) &&
                     trace->sense * (trace->target - position) > FAR_TARGET_SHARE * fabs(position);
    const bool costly = end->kind == SPECIAL_SINGULAR &&
                        point->tangent.regularity < ALMOST_SINGULAR &&
                        point->solver->system.points > COSTLY_POINTS &&
                        end->error < FAR_TARGET_SHARE * fabs(position) / SETTLED_ERRORS_TO_TARGET;
    const Theory *theory = point->solver->system.theory;
    const bool stays_past = theory_turns_once(theory) && !theory_scalarizes(theory);
    return far && point->parameter == QUANTITY_STRENGTH_M &&
           (point->tangent.regularity < 0 ? stays_past : costly);
}

static bool worth_going_on(const Stepper *stepper, const Trace *trace) {
    if (trace->sense * point_slope(&stepper->point) < 0)
        return !cannot_return(stepper, trace->last_fold);
    const SpecialPoint end = special_ahead(&stepper->point);
    return !end_is_settled(&stepper->point, &end, trace->target) &&
           !is_far_past_the_edge(&stepper->point, &end, trace);
}

static SpecialPoint conclude(const Stepper *stepper, const Trace *trace) {
    const BranchPoint *point = &stepper->point;
    if (stepper->landed)
        return special_here(point, SPECIAL_TARGET);
    const SpecialPoint ahead = special_ahead(point), *fold = &trace->farthest_fold;
    if (trace->sense * point_slope(point) < 0)
        return may_have_returned(point, trace->last_fold) ? special_here(point, SPECIAL_STALLED)
                                                          : *fold;
    /* If the solver gave up while heading for the target, an earlier fold proves nothing. */
    const bool both = ahead.kind != SPECIAL_STALLED && fold->kind != SPECIAL_STALLED;
    return both && is_farther(trace, point->parameter, fold, &ahead) ? *fold : ahead;
}

static Status trace_branch(Stepper *stepper, Visitor visitor, Trace *trace) {
    const double *inverse_mass = &stepper->point.tangent.at.value[QUANTITY_INVERSE_MASS];
    const double least_inverse_mass = fmin(1 / LARGEST_MASS, *inverse_mass / 2);
    do {
        const Status status = stepper_step(stepper, trace->target);
        if (status != STATUS_OK)
            return status_unless_failed(status);
        if (visitor.visit)
            TRY(visitor.visit(visitor.context, &stepper->point));
        TRY(watch_bound(stepper, trace));
        TRY(watch_folds(stepper, trace));
    } while (!stepper->landed && *inverse_mass > least_inverse_mass &&
             worth_going_on(stepper, trace));
    return STATUS_OK;
}

Status branch_follow(Stepper *stepper, double target, Visitor visitor, BranchEnd *end) {
    const BranchPoint *point = &stepper->point;
    const double sense = target > point_parameter(point) ? 1 : -1;
    Trace trace = {target, sense, special_here(point, SPECIAL_STALLED), NAN, {.value = NAN}, NULL};
    /* A hairy branch that sets out away from the target ends, on that side, at its onset. */
    if (sense * point_slope(point) < 0 && theory_scalarizes(point->solver->system.theory))
        trace.farthest_fold = special_bifurcation(point);
    if (can_turn_anywhere(point))
        trace.last_fold = point_parameter(point);
    Status status = trace_branch(stepper, visitor, &trace);
    if (status == STATUS_OK && trace.near_bound && !stepper->landed)
        status = regularity_bound_locate(trace.near_bound, point->parameter, &trace.bound);
    solver_free(trace.near_bound);
    *end = (BranchEnd){conclude(stepper, &trace), sense, trace.bound};
    return status;
}
