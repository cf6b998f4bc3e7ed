#include "solver/continuation/point.h"

#include "solver/continuation/length.h"
#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"
#include "solver/regularity/ellipticity.h"

#include <cblas.h>
#include <string.h>

double point_length_of_share(const BranchPoint *point, double share) {
    return share * fabs(point_parameter(point) / point_slope(point));
}

bool point_nears_triple_zero(const BranchPoint *point) {
    return point->tangent.zero_at_pole && !point_is_static(point) &&
           point->tangent.regularity < REGULARITY_NEAR_END &&
           point->multiplicity > TRIPLE_LEAST_MULTIPLICITY;
}

bool point_watches_ellipticity(const BranchPoint *point) {
    return ellipticity_matters(point->solver->system.theory, &point->solver->system.state);
}

bool point_is_far_from_elliptic(const BranchPoint *point) {
    return point->tangent.ellipticity < HOPELESS_ELLIPTICITY &&
           point->tangent.regularity > REGULARITY_AMPLE &&
           point->tangent.to_singular > point_length_of_share(point, 1);
}

bool point_is_far_from(const BranchPoint *point, double target) {
    const double position = point_parameter(point);
    return point->parameter == QUANTITY_STRENGTH_M &&
           copysign(1, point_slope(point)) * (target - position) >
               FAR_TARGET_SHARE * fabs(position);
}

double point_elasticity(const BranchPoint *point) {
    const double *at = point->tangent.at.value, *rate = point->tangent.rate.value;
    const Quantity parameter = point->parameter;
    /* Each is compared with something that keeps growing with it. Kerr has χ² = 1 − 4/M². */
    const Quantity guide = parameter == QUANTITY_OMEGA_H ? QUANTITY_SPIN : QUANTITY_HAIR;
    const double guide_rate =
        parameter == QUANTITY_SPIN
            ? -4 * at[QUANTITY_INVERSE_MASS] * rate[QUANTITY_INVERSE_MASS] / pow(at[parameter], 2)
            : rate[guide] / at[guide];
    const double elasticity = rate[parameter] / at[parameter] / guide_rate;
    return isfinite(elasticity) && isfinite(guide_rate) ? elasticity : 1;
}

double point_may_fall(const BranchPoint *point, double value) {
    const double spin = point->tangent.at.value[QUANTITY_SPIN];
    const double past_zero = FALL_AT_ZERO + FALL_AT_HIGH_SPIN * pow(spin, FALL_SPIN_POWER) -
                             FALL_PER_DEPTH * fmin(value, 0);
    return fmax(FALL_PER_REGULARITY * value, point_is_static(point) ? 0 : past_zero);
}

static void watch_regularity(BranchPoint *point) {
    System *system = &point->solver->system;
    const Regularity here = regularity_if_below(system->theory, &system->state, REGULARITY_AMPLE);
    system_move(system, REGULARITY_PROBE, point->state_rate);
    series_update(&system->state.series);
    const Regularity ahead = regularity_if_below(system->theory, &system->state, -INFINITY);
    system_move(system, -REGULARITY_PROBE, point->state_rate);
    series_update(&system->state.series);
    Tangent *tangent = &point->tangent;
    tangent->regularity = here.least;
    tangent->to_singular = tangent->safe_length = INFINITY;
    /* Steps are planned at the fewest angles and the lowest, so a regrid does not change them. */
    const int stride = (here.count - 1) / (REGULARITY_FEWEST_ANGLES - 1);
    for (int j = 0; j < here.count; j++) {
        const double fall = (here.at[j] - ahead.at[j]) / REGULARITY_PROBE, value = here.at[j];
        if (fall > 0 && value / fall < tangent->to_singular) {
            tangent->to_singular = value / fall;
            tangent->zero_at_pole = regularity_angle(j, here.count) == AXIS_OFFSET;
        }
        if (fall > 0 && (j % stride == 0 || j == here.lowest))
            tangent->safe_length = fmin(tangent->safe_length, point_may_fall(point, value) / fall);
    }
}

static Status solve_tangent(BranchPoint *point, const Quantities *direction, double tolerance) {
    System *system = &point->solver->system;
    const Condition moving = system->conditions[CONDITION_MOVING];
    system->conditions[CONDITION_MOVING].weight = *direction;
    memset(point->state_rate, 0, system->size * sizeof(double));
    point->state_rate[system->field_size + CONDITION_MOVING] = 1;
    const Status status = bordered_solve(&point->solver->bordered,
                                         tolerance * length_hair_unit(point), point->state_rate);
    system->conditions[CONDITION_MOVING] = moving;
    TRY(status);
    Quantities rate = system_change(system, point->state_rate);
    const double scale = 1 / sqrt(length_inner(point, &rate, &rate));
    if (!isfinite(scale))
        return FAIL(STATUS_FAILED, "the family has no direction here");
    cblas_dscal((int)system->size, scale, point->state_rate, 1);
    cblas_dscal(QUANTITIES, scale, rate.value, 1);
    point->tangent.rate = rate;
    return STATUS_OK;
}

Status point_update_tangent(BranchPoint *point, const Quantities *direction) {
    Solver *solver = point->solver;
    point->state_rate = arena_reals(&solver->arena, solver->system.size);
    TRY(arena_status(&solver->arena));
    point->tangent.at = system_quantities(&solver->system);
    TRY(bordered_update(&solver->bordered));
    TRY(solve_tangent(point, direction, TANGENT_TOLERANCE));
    /* The field at the pole moves briskly even at an onset, where the equations are singular. */
    if (fabs(point_elasticity(point)) < FOLD_ELASTICITY || point->parameter == QUANTITY_POLE)
        TRY(solve_tangent(point, direction, FOLD_TANGENT_TOLERANCE));
    watch_regularity(point);
    const System *system = &solver->system;
    if (point_watches_ellipticity(point))
        TRY(ellipticity(system->theory, &system->state, &point->tangent.ellipticity));
    point->tangent.rough |= point_is_far_from_elliptic(point);
    return STATUS_OK;
}

double point_farthest_psi(const BranchPoint *point) {
    const System *system = &point->solver->system;
    const Function *coupling = physics_coupling_function(&system->theory->physics);
    const int field = coupling ? FIELD_MATTER + coupling->matter : hair_field(system->theory);
    const double *psi = system->state.series.values + (size_t)field * system->points;
    return psi[cblas_idamax((int)system->points, psi, 1)];
}

void point_free(BranchPoint *point) {
    solver_free(point->solver);
    point->solver = NULL;
}
