#include "solver/continuation/arclength.h"

#include "solver/continuation/corrector.h"
#include "solver/continuation/length.h"
#include "solver/regularity/smoothness.h"

#include <math.h>

double point_longest_step(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    double length = fmin(tangent->safe_length, length_natural_step(point));
    if (point_nears_triple_zero(point))
        length = fmin(length, TRIPLE_APPROACH * 3 * tangent->to_singular);
    if (point->tangent.rough && tangent->regularity < RECOVERING_REGULARITY)
        length = fmin(length, point_length_of_share(point, ROUGH_LEAST_SHARE));
    if (fabs(tangent->ellipticity) < ELLIPTICITY_NEAR_ZERO)
        length = fmin(length, point_length_of_share(point, NEAR_ZERO_STEP_SHARE));
    return length;
}

Status point_start(BranchPoint *point, Solver *solver, Quantity parameter, Quantities direction) {
    *point = (BranchPoint){.solver = solver, .parameter = parameter, .length = 1};
    point->tangent =
        (Tangent){.at = system_quantities(&solver->system), .regularity = 1, .ellipticity = 1};
    TRY(corrector_solve(point, FIRST_CORRECTOR));
    TRY(point_update_tangent(point, &direction));
    return corrector_adapt_grid(point, &direction);
}

static bool stayed_on_branch(const BranchPoint *from, const BranchPoint *to, double length) {
    const Tangent *before = &from->tangent, *after = &to->tangent;
    Quantities chord;
    for (int i = 0; i < QUANTITIES; i++)
        chord.value[i] = after->at.value[i] - before->at.value[i];
    const double distance = sqrt(length_inner(from, &chord, &chord));
    const double speed = sqrt(length_inner(from, &after->rate, &after->rate));
    return distance <= MOST_OVERRUN * length + LENGTH_SLACK &&
           length_inner(from, &chord, &before->rate) >= LEAST_COSINE * distance - LENGTH_SLACK &&
           length_inner(from, &after->rate, &before->rate) >= LEAST_COSINE * speed &&
           fabs(after->at.value[QUANTITY_HAIR]) >=
               LEAST_HAIR_KEPT * fabs(before->at.value[QUANTITY_HAIR]) &&
           after->regularity >=
               before->regularity - MOST_FALL_OVERRUN * point_may_fall(from, before->regularity);
}

/* On its coarse grid a rough hole can seem to fold, to pass the regularity bound, or to be
 * elliptic. */
static Status settle_rough(const BranchPoint *from, const Quantities *direction, BranchPoint *to) {
    const double needed = to->tangent.regularity < RECOVERING_REGULARITY ? RECOVERING_NEAR_BOUND
                                                                         : RECOVERING_ELLIPTICITY;
    if (from->tangent.rough && to->tangent.ellipticity > needed)
        TRY(corrector_try_smooth(to, direction));
    if (to->tangent.rough)
        to->tangent.ellipticity = fmin(to->tangent.ellipticity, 0);
    return to->tangent.regularity < 0 || point_slope(from) * point_slope(to) < 0
               ? FAIL(STATUS_FAILED, "a step met a resonance")
               : STATUS_OK;
}

static Status advance(const BranchPoint *from, double length, const Condition *landing,
                      BranchPoint *to) {
    const System *origin = &from->solver->system;
    TRY(solver_copy(from->solver, origin->state.series.grid, &to->solver));
    System *system = &to->solver->system;
    const Quantities direction = length_lowered(from, &from->tangent.rate);
    const Condition plane = {direction, quantities_dot(&direction, &from->tangent.at) + length};
    system->conditions[CONDITION_MOVING] = landing ? *landing : plane;
    system->unit = origin->unit;
    system_move(system, length, from->state_rate);
    TRY(corrector_solve(to, from->tangent.rough ? FIRST_CORRECTOR : STEP_CORRECTOR));
    TRY(point_update_tangent(to, &direction));
    if (!stayed_on_branch(from, to, length))
        return FAIL(STATUS_FAILED, "a step left the family");
    /* A landing past the bound lies between two holes that were found smooth. */
    if (landing && to->tangent.regularity < 0 && !to->tangent.rough)
        return STATUS_OK;
    const bool was_past = to->tangent.regularity < 0;
    TRY(corrector_adapt_grid(to, &direction));
    if (to->tangent.rough)
        return settle_rough(from, &direction, to);
    return !landing && (was_past || to->tangent.regularity < 0) ? smoothness_check(to->solver)
                                                                : STATUS_OK;
}

/* The parameter's change for each e-fold of M/ρ_H. */
static double change_by_mass(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    return point_slope(point) * tangent->at.value[QUANTITY_INVERSE_MASS] /
           tangent->rate.value[QUANTITY_INVERSE_MASS];
}

/* A short step shows only rounding, and keeps the earlier powers. If the regularity goes as the
 * power p of the distance to its zero, the tangent's distance is 1/p of that. */
static void measure_powers(const BranchPoint *from, BranchPoint *to) {
    const Tangent *before = &from->tangent, *after = &to->tangent;
    to->multiplicity = to->length > MULTIPLICITY_LEAST_STEP * before->to_singular
                           ? to->length / (before->to_singular - after->to_singular)
                           : from->multiplicity;
    const double growth =
        log(before->at.value[QUANTITY_INVERSE_MASS] / after->at.value[QUANTITY_INVERSE_MASS]);
    to->extremal_power = growth > EXTREMAL_POWER_LEAST_GROWTH
                             ? log(change_by_mass(from) / change_by_mass(to)) / growth
                             : from->extremal_power;
}

Status point_step(const BranchPoint *from, double length, const Condition *landing,
                  BranchPoint *to) {
    *to = (BranchPoint){
        .tangent = from->tangent,
        .parameter = from->parameter,
        .length = length,
        .multiplicity = from->multiplicity,
    };
    const Status status = advance(from, length, landing, to);
    if (status == STATUS_OK)
        measure_powers(from, to);
    else
        point_free(to);
    return status;
}
