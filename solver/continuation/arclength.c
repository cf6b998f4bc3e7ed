#include "solver/continuation/arclength.h"

#include "solver/adaptivity/resolution.h"
#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"
#include "solver/regularity/ellipticity.h"
#include "solver/regularity/smoothness.h"

#include <cblas.h>
#include <string.h>

/* Where only a great strength sustains hair, as with nodes or F″(0) = 0, a whole branch has little.
 * This is about how much, and otherwise 1. */
static double faint_hair(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const double *at = point->tangent.at.value, strength = at[QUANTITY_STRENGTH_M];
    if (!theory_has_scaled_coupling(theory) || theory_at_zero(theory, 1) != 0 ||
        strength * theory_at_zero(theory, 2) < 0 || at[QUANTITY_HAIR] == 0)
        return 1;
    return fmin(1, fmax(1 / (fabs(strength) * theory_coupling_unit(theory)),
                        HAIR_UNIT_PER_HAIR * fabs(at[QUANTITY_HAIR])));
}

/* The change in the hair that counts as 1. Under a sharp coupling it starts small, and grows with
 * the hair. That keeps a step from jumping the resonance which a small F′(0) makes of an onset. */
static double hair_unit(const BranchPoint *point) {
    const double hair = fabs(point->tangent.at.value[QUANTITY_HAIR]);
    return fmin(faint_hair(point),
                fmax(theory_field_unit(point->solver->system.theory), HAIR_UNIT_PER_HAIR * hair));
}

/* Just above spin 0.5, spin-induced hair needs a huge strength, and a whole branch has little of
 * it. The field at the pole must then count, or the branch's fold would not be seen. */
static double pole_weight(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const double strength = point->tangent.at.value[QUANTITY_STRENGTH_M];
    const double excess = fabs(strength) * theory_coupling_unit(theory) - TRAPPED_HAIR_STRENGTH;
    return excess > 0 && theory_scalarizes(theory) && strength * theory_at_zero(theory, 2) < 0
               ? excess * excess
               : 0;
}

/* Steps grow with a large strength. */
static double strength_growth(const BranchPoint *point) {
    const double strength = fabs(point->tangent.at.value[QUANTITY_STRENGTH_M]);
    return fmax(1, strength * theory_coupling_unit(point->solver->system.theory) / LARGE_STRENGTH);
}

/* A branch that comes in from infinite strength folds while that is still large. Only a length that
 * counts the strength by its logarithm sees the bend. */
static double strength_discount(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const bool flat = theory_has_scaled_coupling(theory) && theory_at_zero(theory, 1) == 0 &&
                      theory_at_zero(theory, 2) == 0;
    return flat ? strength_growth(point) : 1;
}

/* The metric of the branch's length, applied to a direction. */
static Quantities lowered(const BranchPoint *point, const Quantities *direction) {
    Quantities covector = *direction;
    covector.value[QUANTITY_OMEGA_H] = 0;
    covector.value[QUANTITY_POLE] *= pole_weight(point);
    for (Quantity quantity = QUANTITY_CHARGE_M; quantity < QUANTITY_STRENGTH_M; quantity++)
        covector.value[quantity] = 0;
    const int tied = theory_tied_parameter(point->solver->system.theory);
    if (tied != NO_INDEX)
        covector.value[QUANTITY_STRENGTH_M + tied] = 0;
    covector.value[QUANTITY_STRENGTH_M] *=
        pow(theory_coupling_unit(point->solver->system.theory) / strength_discount(point), 2);
    covector.value[QUANTITY_HAIR] /= pow(hair_unit(point), 2);
    covector.value[QUANTITY_INVERSE_MASS] *= INVERSE_MASS_WEIGHT;
    return covector;
}

static double inner(const BranchPoint *point, const Quantities *a, const Quantities *b) {
    const Quantities covector = lowered(point, a);
    return quantities_dot(&covector, b);
}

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
           point->tangent.regularity > REGULARITY_AMPLE;
}

bool point_is_far_from(const BranchPoint *point, double target) {
    const double position = point_parameter(point);
    return point->parameter == QUANTITY_STRENGTH_M &&
           copysign(1, point_slope(point)) * (target - position) >
               FAR_TARGET_SHARE * fabs(position);
}

static double safe_length(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    double length = tangent->safe_length;
    const double faint = faint_hair(point);
    if (faint < 1)
        length =
            fmin(length, MOST_FAINT_HAIR_CHANGE * faint / fabs(tangent->rate.value[QUANTITY_HAIR]));
    if (point_nears_triple_zero(point))
        length = fmin(length, TRIPLE_APPROACH * 3 * tangent->to_singular);
    if (point->tangent.rough && tangent->regularity < RECOVERING_REGULARITY)
        length = fmin(length, point_length_of_share(point, ROUGH_LEAST_SHARE));
    if (fabs(tangent->ellipticity) < ELLIPTICITY_NEAR_ZERO)
        length = fmin(length, point_length_of_share(point, NEAR_ZERO_STEP_SHARE));
    return length;
}

double point_longest_step(const BranchPoint *point) {
    const double *at = point->tangent.at.value, *rate = point->tangent.rate.value;
    const double inverse_mass = at[QUANTITY_INVERSE_MASS];
    const double natural =
        STEP_PER_INVERSE_MASS * inverse_mass * strength_growth(point) / strength_discount(point);
    return fmin(fmin(natural, safe_length(point)),
                MOST_MASS_CHANGE * inverse_mass / fabs(rate[QUANTITY_INVERSE_MASS]));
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

/* Where a coupling with F″(0) = 0 levels off, the source narrows to a front, and a grid that blurs
 * it makes folds of its own. */
static double saturation(const BranchPoint *point) {
    const double discount = strength_discount(point);
    const Function *coupling = physics_coupling_function(&point->solver->system.theory->physics);
    return discount > 1 && fabs(point_farthest_psi(point)) > coupling->formula.reach ? discount : 1;
}

static bool ends_at_pole(const BranchPoint *point) {
    return point->tangent.zero_at_pole && point->tangent.regularity > 0 &&
           point_watches_ellipticity(point);
}

/* More is needed near extremality, where M is ill-conditioned, near a fold and near the
 * end. */
static double wanted_tail(const BranchPoint *point) {
    if (point->tangent.rough)
        return ROUGH_TAIL;
    if (point_is_mixed(point))
        return NEARLY_SMOOTH_TAIL;
    const double regular = fmin(1, fmax(point->tangent.regularity, 0));
    const double straight =
        fmin(1, fmax(LEAST_STRAIGHTNESS, fabs(point_elasticity(point)) / STRAIGHT_ELASTICITY));
    const double inverse_mass = point->tangent.at.value[QUANTITY_INVERSE_MASS];
    const double usual = hair_unit(point) * POINT_TAIL / saturation(point) *
                         pow(inverse_mass * straight * regular * regular, 2);
    const double for_sign = point_watches_ellipticity(point)
                                ? fmax(NEARLY_SMOOTH_TAIL, TAIL_PER_ELLIPTICITY_SQUARED *
                                                               pow(point->tangent.ellipticity, 2))
                                : INFINITY;
    return fmax(ends_at_pole(point) ? NEARLY_SMOOTH_TAIL : SMOOTH_TAIL, fmin(usual, for_sign));
}

static Status correct(BranchPoint *point, Corrector corrector) {
    const double by_length =
        hair_unit(point) * CORRECTOR_PER_LENGTH_SQUARED * pow(point->length, 2);
    const double tolerance = fmin(wanted_tail(point), fmax(LEAST_CORRECTOR_TOLERANCE, by_length));
    const NewtonGoal goal = {tolerance, 0, corrector.most_iterations, corrector.least_damping};
    return newton_solve(point->solver, goal, &point->iterations);
}

/* How far a step may plan to lower the regularity. It falls as a square root towards a singular
 * end, but linearly where a rotating branch passes its zero, and the more so at high spin. */
static double may_fall(const BranchPoint *point, double value) {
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
            tangent->safe_length = fmin(tangent->safe_length, may_fall(point, value) / fall);
    }
}

static Status solve_tangent(BranchPoint *point, const Quantities *direction, double tolerance) {
    System *system = &point->solver->system;
    const Condition moving = system->conditions[CONDITION_MOVING];
    system->conditions[CONDITION_MOVING].weight = *direction;
    memset(point->state_rate, 0, system->size * sizeof(double));
    point->state_rate[system->field_size + CONDITION_MOVING] = 1;
    const Status status =
        bordered_solve(&point->solver->bordered, tolerance * hair_unit(point), point->state_rate);
    system->conditions[CONDITION_MOVING] = moving;
    TRY(status);
    Quantities rate = system_change(system, point->state_rate);
    const double scale = 1 / sqrt(inner(point, &rate, &rate));
    if (!isfinite(scale))
        return FAIL(STATUS_FAILED, "the family has no direction here");
    cblas_dscal((int)system->size, scale, point->state_rate, 1);
    cblas_dscal(QUANTITIES, scale, rate.value, 1);
    point->tangent.rate = rate;
    return STATUS_OK;
}

/* Sets the tangent, which points the way in which `direction` grows. */
static Status update_tangent(BranchPoint *point, const Quantities *direction) {
    Solver *solver = point->solver;
    point->state_rate = arena_reals(&solver->arena, solver->system.size);
    TRY(arena_status(&solver->arena));
    point->tangent.at = system_quantities(&solver->system);
    TRY(bordered_update(&solver->bordered));
    TRY(solve_tangent(point, direction, TANGENT_TOLERANCE));
    if (fabs(point_elasticity(point)) < FOLD_ELASTICITY)
        TRY(solve_tangent(point, direction, FOLD_TANGENT_TOLERANCE));
    watch_regularity(point);
    const System *system = &solver->system;
    if (point_watches_ellipticity(point))
        TRY(ellipticity(system->theory, &system->state, &point->tangent.ellipticity));
    point->tangent.rough |= point_is_far_from_elliptic(point);
    return STATUS_OK;
}

static double tail_excess(const BranchPoint *point) {
    const Series *series = &point->solver->system.state.series;
    if (point->tangent.rough && series->ntheta > ROUGH_NTHETA)
        return INFINITY;
    const double tail =
        point->tangent.rough ? resolution_tail(series, ALONG_X) : resolution_largest_tail(series);
    return tail / (TAIL_SLACK * wanted_tail(point));
}

static Status choose_grid(BranchPoint *point, int round, Grid *grid) {
    const Series *series = &point->solver->system.state.series;
    point->tangent.rough |= point_is_mixed(point) && resolution_has_plateau(series, ALONG_THETA) &&
                            resolution_tail(series, ALONG_THETA) > TAIL_SLACK * NEARLY_SMOOTH_TAIL;
    TRY(resolution_choose(series, wanted_tail(point) / TAIL_MARGIN, grid));
    if (point->tangent.rough)
        grid->along[ALONG_THETA].n = ROUGH_NTHETA;
    const bool near_end = point->tangent.regularity < REGULARITY_NEAR_END;
    const int most = point->tangent.regularity < 0 ? MOST_REGRIDS_PAST_BOUND : MOST_REGRIDS;
    if (round >= most || !resolution_affordable(*grid) ||
        (near_end && !point_is_static(point) &&
         grid->along[ALONG_X].n > (ends_at_pole(point) ? POLE_MOST_NX : SMOOTH_MOST_NX)))
        return FAIL(STATUS_FAILED, "the solution cannot be resolved");
    return STATUS_OK;
}

static Status adapt_grid(BranchPoint *point, const Quantities *direction) {
    const int iterations = point->iterations;
    for (int round = 0; tail_excess(point) > 1; round++) {
        Grid grid;
        TRY(choose_grid(point, round, &grid));
        TRY(solver_regrid(&point->solver, grid));
        TRY(correct(point, REGRID_CORRECTOR));
        TRY(update_tangent(point, direction));
    }
    point->iterations = iterations;
    return STATUS_OK;
}

Status point_start(BranchPoint *point, Solver *solver, Quantity parameter, Quantities direction) {
    *point = (BranchPoint){.solver = solver, .parameter = parameter, .length = 1};
    point->tangent =
        (Tangent){.at = system_quantities(&solver->system), .regularity = 1, .ellipticity = 1};
    TRY(correct(point, FIRST_CORRECTOR));
    TRY(update_tangent(point, &direction));
    return adapt_grid(point, &direction);
}

static bool stayed_on_branch(const BranchPoint *from, const BranchPoint *to, double length) {
    const Tangent *before = &from->tangent, *after = &to->tangent;
    Quantities chord;
    for (int i = 0; i < QUANTITIES; i++)
        chord.value[i] = after->at.value[i] - before->at.value[i];
    const double distance = sqrt(inner(from, &chord, &chord));
    const double speed = sqrt(inner(from, &after->rate, &after->rate));
    return distance <= MOST_OVERRUN * length + LENGTH_SLACK &&
           inner(from, &chord, &before->rate) >= LEAST_COSINE * distance - LENGTH_SLACK &&
           inner(from, &after->rate, &before->rate) >= LEAST_COSINE * speed &&
           fabs(after->at.value[QUANTITY_HAIR]) >=
               LEAST_HAIR_KEPT * fabs(before->at.value[QUANTITY_HAIR]) &&
           after->regularity >=
               before->regularity - MOST_FALL_OVERRUN * may_fall(from, before->regularity);
}

/* Moves a rough point to a fine grid, if one resolves it. */
static Status try_smooth(BranchPoint *point, const Quantities *direction) {
    Grid grid = point->solver->system.state.series.grid;
    grid.along[ALONG_X].n += grid.along[ALONG_X].n / 2;
    grid.along[ALONG_THETA].n = SMOOTH_FIRST_NTHETA;
    BranchPoint fine = *point;
    fine.tangent.rough = false;
    TRY(solver_copy(point->solver, grid, &fine.solver));
    Status status = correct(&fine, REGRID_CORRECTOR);
    if (status == STATUS_OK)
        status = update_tangent(&fine, direction);
    if (status == STATUS_OK)
        status = adapt_grid(&fine, direction);
    if (status == STATUS_OK && !fine.tangent.rough && fine.tangent.regularity > 0) {
        fine.iterations = point->iterations;
        point_free(point);
        *point = fine;
    } else
        point_free(&fine);
    return status_unless_failed(status);
}

/* On its coarse grid a rough hole can seem to fold, to pass the regularity bound, or to be
 * elliptic. */
static Status settle_rough(const BranchPoint *from, const Quantities *direction, BranchPoint *to) {
    TRY(adapt_grid(to, direction));
    if (to->tangent.ellipticity > RECOVERING_ELLIPTICITY ||
        to->tangent.regularity < RECOVERING_REGULARITY)
        TRY(try_smooth(to, direction));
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
    const Quantities direction = lowered(from, &from->tangent.rate);
    const Condition plane = {direction, quantities_dot(&direction, &from->tangent.at) + length};
    system->conditions[CONDITION_MOVING] = landing ? *landing : plane;
    system->unit = origin->unit;
    system_move(system, length, from->state_rate);
    TRY(correct(to, from->tangent.rough ? FIRST_CORRECTOR : STEP_CORRECTOR));
    TRY(update_tangent(to, &direction));
    if (!stayed_on_branch(from, to, length))
        return FAIL(STATUS_FAILED, "a step left the family");
    if (to->tangent.rough)
        return settle_rough(from, &direction, to);
    /* A landing past the bound lies between two holes that were found smooth. */
    if (landing && to->tangent.regularity < 0)
        return STATUS_OK;
    const bool was_past = to->tangent.regularity < 0;
    TRY(adapt_grid(to, &direction));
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

Status point_finer_solver(const Solver *solver, Solver **finer) {
    Grid grid = solver->system.state.series.grid;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        grid.along[d].n += grid.along[d].n / GRID_ERROR_NODES_PER_EXTRA;
    return solver_copy(solver, grid, finer);
}

Status point_grid_error(const BranchPoint *point, double *change) {
    Solver *finer = NULL;
    TRY(point_finer_solver(point->solver, &finer));
    const Status status = newton_solve(finer, GRID_ERROR_GOAL, NULL);
    *change = system_quantities(&finer->system).value[point->parameter] - point_parameter(point);
    solver_free(finer);
    return status;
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
