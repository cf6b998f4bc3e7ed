#include "solver/continuation/branch.h"

#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"

#include <math.h>

/* What the stepper has seen so far. */
typedef struct {
    double target, sense;
    double passed;              /* a target that the stepper looks past, or NaN */
    SpecialPoint farthest_fold; /* of kind SPECIAL_STALLED while there is none */
    double last_fold;           /* the parameter there */
    /* By BoundKind: the last one passed, and a hole near it. That is NULL if there is none. */
    RegularityBound bound[BOUND_KINDS];
    Solver *near_bound[BOUND_KINDS];
} Trace;

static bool end_is_settled(const BranchPoint *point, const SpecialPoint *end, double target) {
    const double position = end->at.value[point->parameter];
    if (fabs(target - position) < SETTLED_ERRORS_TO_TARGET * end->error ||
        (target - position) * point_slope(point) < 0)
        return false;
    if (end->kind == SPECIAL_EXTREMAL)
        return end->error < SETTLED_EXTREMAL_SHARE * fabs(position);
    if (end->kind == SPECIAL_SINGULAR && point_nears_triple_zero(point))
        return end->error < SETTLED_TRIPLE_SHARE * fabs(position);
    /* A rotating branch can pass a simple zero, so it is followed until it breaks down. */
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

/* A branch that recovers has not ended at that bound. */
static Status watch_bound(const Stepper *stepper, BoundKind kind, Trace *trace) {
    Solver **near = &trace->near_bound[kind];
    if (bound_measure(&stepper->point.tangent, kind) > 0) {
        solver_free(*near);
        *near = NULL;
        return STATUS_OK;
    }
    if (*near || bound_measure(&stepper->previous, kind) <= 0)
        return STATUS_OK;
    trace->bound[kind] = regularity_bound_bracket(stepper, kind);
    const Solver *solver = stepper->point.solver;
    return solver_copy(solver, solver->system.state.series.grid, near);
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

/* Steps past the regularity bound are the slowest of all, and cannot lead to a target far beyond
 * it, unless the coupling weakens there and lets the regularity recover. */
static bool is_far_past_the_edge(const BranchPoint *point, const Trace *trace) {
    if (!point_is_far_from(point, trace->target))
        return false;
    return point_watches_ellipticity(point)
               ? point->tangent.regularity < HOPELESS_REGULARITY
               : point->tangent.regularity < 0 && isfinite(trace->target);
}

static bool worth_going_on(const Stepper *stepper, const Trace *trace) {
    const bool has_passed = trace->sense * (point_parameter(&stepper->point) - trace->passed) > 0;
    if ((has_passed && !point_is_mixed(&stepper->point)) ||
        (!isfinite(trace->target) && point_is_far_from_elliptic(&stepper->point)))
        return false;
    if (trace->sense * point_slope(&stepper->point) < 0)
        return !cannot_return(stepper, trace->last_fold);
    const SpecialPoint end = special_ahead(&stepper->point);
    return !end_is_settled(&stepper->point, &end, trace->target) &&
           !is_far_past_the_edge(&stepper->point, trace);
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
        for (BoundKind kind = 0; kind < BOUND_KINDS; kind++)
            TRY(watch_bound(stepper, kind, trace));
        TRY(watch_folds(stepper, trace));
    } while (!stepper->landed && *inverse_mass > least_inverse_mass &&
             worth_going_on(stepper, trace));
    return STATUS_OK;
}

/* Where smooth holes lead to no end, the family ended when it last stopped being elliptic. */
static bool ends_by_ellipticity(const BranchPoint *point, const Trace *trace,
                                const SpecialPoint *end) {
    const bool sharp =
        end->kind != SPECIAL_STALLED && end->error < SHARP_END_SHARE * fabs(point_parameter(point));
    return trace->near_bound[BOUND_ELLIPTICITY] && !trace->near_bound[BOUND_REGULARITY] && !sharp &&
           trace->bound[BOUND_ELLIPTICITY].slope * trace->sense < 0;
}

static Status locate_bound(const BranchPoint *point, const Trace *trace, BoundKind kind,
                           RegularityBound *bound) {
    *bound = trace->bound[kind];
    return regularity_bound_locate(trace->near_bound[kind], point->parameter, bound);
}

/* Goes on past a target that is not elliptic, to tell whether the family ends behind it. It takes
 * the steps that it would have taken with no target, so that every problem meets the same end. */
static Status look_past_target(Stepper *landed, Trace *trace) {
    BranchPoint *target = &landed->point;
    Stepper ahead = *landed;
    ahead.point = *landed->behind;
    landed->behind->solver = NULL;
    ahead.behind = NULL;
    ahead.landed = false;
    ahead.point.solver->observer = observer_auxiliary(ahead.point.solver->observer);
    trace->passed = trace->target;
    trace->target = copysign(INFINITY, trace->sense);
    const Status status = trace_branch(&ahead, (Visitor){0}, trace);
    const SpecialPoint end = conclude(&ahead, trace);
    target->past_the_end = status == STATUS_OK && ends_by_ellipticity(&ahead.point, trace, &end);
    point_free(&ahead.point);
    return target->past_the_end ? locate_bound(target, trace, BOUND_ELLIPTICITY, &target->end)
                                : status;
}

/* A simple zero can be solved for, though the holes past it are too rough to step to. */
static Status sharpen(const BranchPoint *point, SpecialPoint *end) {
    const Tangent *tangent = &point->tangent;
    if (end->kind != SPECIAL_SINGULAR || !point_watches_ellipticity(point) ||
        tangent->regularity <= 0)
        return STATUS_OK;
    if (fabs(point->multiplicity - 1) > SIMPLE_MULTIPLICITY_SLACK)
        return special_correct_for_grid(point, end);
    const double ahead = tangent->to_singular * point_slope(point);
    RegularityBound bound = {BOUND_REGULARITY, point_parameter(point) + ahead, INFINITY,
                             -tangent->regularity / ahead, end->at};
    TRY(regularity_bound_locate(point->solver, point->parameter, &bound));
    if (!(bound.error < end->error))
        return special_correct_for_grid(point, end);
    *end = special_bound(&bound);
    return STATUS_OK;
}

static Status find_end(Stepper *stepper, Visitor visitor, Trace *trace, BranchEnd *end) {
    BranchPoint *point = &stepper->point;
    TRY(trace_branch(stepper, visitor, trace));
    end->point = conclude(stepper, trace);
    if (stepper->landed)
        return point_is_mixed(point) && trace->near_bound[BOUND_ELLIPTICITY]
                   ? look_past_target(stepper, trace)
                   : STATUS_OK;
    if (ends_by_ellipticity(point, trace, &end->point)) {
        end->point = special_here(point, SPECIAL_MIXED);
        return locate_bound(point, trace, BOUND_ELLIPTICITY, &end->bound);
    }
    return trace->near_bound[BOUND_REGULARITY]
               ? locate_bound(point, trace, BOUND_REGULARITY, &end->bound)
               : sharpen(point, &end->point);
}

Status branch_follow(Stepper *stepper, double target, Visitor visitor, BranchEnd *end) {
    const BranchPoint *point = &stepper->point;
    const double sense = target > point_parameter(point) ? 1 : -1;
    Trace trace = {.target = target,
                   .sense = sense,
                   .passed = NAN,
                   .farthest_fold = special_here(point, SPECIAL_STALLED),
                   .last_fold = NAN};
    /* A hairy branch that sets out away from the target ends, on that side, at its onset. */
    if (sense * point_slope(point) < 0 && theory_scalarizes(point->solver->system.theory))
        trace.farthest_fold = special_bifurcation(point);
    if (can_turn_anywhere(point))
        trace.last_fold = point_parameter(point);
    *end = (BranchEnd){special_here(point, SPECIAL_STALLED), sense, {.value = NAN}};
    BranchPoint behind = {0};
    stepper->behind = &behind;
    const Status status = find_end(stepper, visitor, &trace, end);
    stepper->behind = NULL;
    point_free(&behind);
    for (BoundKind kind = 0; kind < BOUND_KINDS; kind++)
        solver_free(trace.near_bound[kind]);
    return status;
}
