#include "solver/continuation/special_point.h"

#include "solver/continuation/corrector.h"

#include <math.h>

/* The point's quantities, carried `length` further along the tangent. */
static SpecialPoint extrapolate(const BranchPoint *point, SpecialKind kind, double length,
                                double uncertainty) {
    SpecialPoint special = {.kind = kind, .error = uncertainty * fabs(length * point_slope(point))};
    for (int i = 0; i < QUANTITIES; i++)
        special.at.value[i] = point->tangent.at.value[i] + length * point->tangent.rate.value[i];
    special.error += POINT_ERROR_SHARE * fabs(point_parameter(point));
    return special;
}

SpecialPoint special_here(const BranchPoint *point, SpecialKind kind) {
    return extrapolate(point, kind, 0, 0);
}

SpecialPoint special_bound(const RegularityBound *bound) {
    return (SpecialPoint){bound->kind == BOUND_REGULARITY ? SPECIAL_SINGULAR : SPECIAL_MIXED,
                          bound->at, bound->error};
}

/* The slope is linear across so short a step. */
Status special_fold(const Stepper *stepper, SpecialPoint *fold) {
    const BranchPoint *point = &stepper->point;
    const double slope = point_slope(point),
                 before = stepper->previous.rate.value[point->parameter];
    const double back = -point->length * slope / (slope - before);
    *fold = extrapolate(point, SPECIAL_FOLD, back, QUADRATIC_UNCERTAINTY);
    double change = 0;
    const Status status = point_grid_error(point, &change);
    if (status == STATUS_FAILED)
        fold->kind = SPECIAL_STALLED;
    fold->at.value[point->parameter] += change - back * slope / 2;
    fold->error += fabs(change);
    return status_unless_failed(status);
}

/* A zero of multiplicity p lies p times as far as its tangent's. A static hole's is a square root.
 * A rotating one's is between that and simple, or is triple at the pole, where θ and φ are alike.
 * An approach of any other kind may be a dip that never gets there, unless it is abrupt. */
static SpecialPoint singular_end(const BranchPoint *point) {
    const double power = point->multiplicity, length = point->tangent.to_singular;
    if (point_is_static(point) && fabs(2 * power - 1) < STATIC_SINGULAR_UNCERTAINTY)
        return extrapolate(point, SPECIAL_SINGULAR, length / 2, STATIC_SINGULAR_UNCERTAINTY);
    const bool at_pole = point->tangent.zero_at_pole && !point_is_static(point);
    const bool expected = power > 0 && power < MOST_MULTIPLICITY_RATIO * (at_pole ? 3 : 1);
    const double taken = at_pole || !expected ? 3 : fmax(0.5, fmin(power, 1));
    /* The bar reaches back at least to the last hole that was solved. */
    SpecialPoint end = extrapolate(point, SPECIAL_SINGULAR, taken * length, fmax(1, 1 / taken));
    const double size = fabs(point_parameter(point));
    end.error += SINGULAR_GRID_SHARE * size;
    return end.error < (expected ? CREDIBLE_SINGULAR_SHARE : ABRUPT_SINGULAR_SHARE) * size
               ? end
               : special_here(point, SPECIAL_STALLED);
}

SpecialPoint special_ahead(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    if (point->tangent.rough)
        return special_here(point, SPECIAL_STALLED);
    if (tangent->regularity <= 0)
        return special_here(point, SPECIAL_SINGULAR);
    if (tangent->regularity < REGULARITY_NEAR_END && isfinite(tangent->to_singular))
        return singular_end(point);
    const double inverse_mass = tangent->at.value[QUANTITY_INVERSE_MASS];
    const double rate = tangent->rate.value[QUANTITY_INVERSE_MASS];
    if (inverse_mass < 1 / NEARLY_EXTREMAL_MASS && rate < 0) {
        /* Near Kerr's limit everything that stays finite is linear in 1/M². Where the area shrinks
         * too, the power is lower. */
        const double power =
            point->extremal_power == 0 || point->extremal_power > 2 ? 2 : point->extremal_power;
        const SpecialPoint limit = extrapolate(
            point, SPECIAL_EXTREMAL, -inverse_mass / (power * rate), EXTREMAL_UNCERTAINTY);
        if (power > 0 && limit.error < CREDIBLE_EXTREMAL_SHARE * fabs(point_parameter(point)))
            return limit;
    }
    return special_here(point, SPECIAL_STALLED);
}

Status special_correct_for_grid(const BranchPoint *point, SpecialPoint *end) {
    if (!point_is_mixed(point))
        return STATUS_OK;
    Solver *finer = NULL;
    TRY(point_finer_solver(point->solver, &finer));
    finer->observer = observer_auxiliary(finer->observer);
    const Status status = newton_solve(finer, BOUND_GOAL, NULL);
    const Tangent *tangent = &point->tangent;
    if (status == STATUS_OK) {
        const double least = regularity(finer->system.theory, &finer->system.state).least;
        const double move =
            (least / tangent->regularity - 1) * tangent->to_singular * point_slope(point);
        end->at.value[point->parameter] += move;
        end->error += fabs(move);
    } else
        end->error += UNCHECKED_GRID_SHARE * fabs(point_parameter(point));
    solver_free(finer);
    return status_unless_failed(status);
}

bool special_ends_far_from(const BranchPoint *point, double value) {
    const SpecialPoint end = special_ahead(point);
    return end.kind == SPECIAL_EXTREMAL &&
           fabs(value - point_parameter(point)) > SETTLED_ERRORS_TO_TARGET * end.error;
}

/* There the strength is quadratic in the hair. */
SpecialPoint special_bifurcation(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    const double length = tangent->at.value[QUANTITY_HAIR] / tangent->rate.value[QUANTITY_HAIR];
    return extrapolate(point, SPECIAL_BIFURCATION, -length / 2, QUADRATIC_UNCERTAINTY);
}
