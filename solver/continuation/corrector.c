#include "solver/continuation/corrector.h"

#include "solver/adaptivity/resolution.h"
#include "solver/continuation/length.h"

#include <math.h>

/* Where a coupling with F″(0) = 0 levels off, the source narrows to a front, and a grid that blurs
 * it makes folds of its own. */
static double saturation(const BranchPoint *point) {
    const double discount = length_strength_discount(point);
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
    const double usual = length_hair_unit(point) * POINT_TAIL / saturation(point) *
                         pow(inverse_mass * straight * regular * regular, 2);
    const double for_sign = point_watches_ellipticity(point)
                                ? fmax(NEARLY_SMOOTH_TAIL, TAIL_PER_ELLIPTICITY_SQUARED *
                                                               pow(point->tangent.ellipticity, 2))
                                : INFINITY;
    return fmax(ends_at_pole(point) ? NEARLY_SMOOTH_TAIL : SMOOTH_TAIL, fmin(usual, for_sign));
}

Status corrector_solve(BranchPoint *point, Corrector corrector) {
    const double by_length =
        length_hair_unit(point) * CORRECTOR_PER_LENGTH_SQUARED * pow(point->length, 2);
    const double tolerance = fmin(wanted_tail(point), fmax(LEAST_CORRECTOR_TOLERANCE, by_length));
    const NewtonGoal goal = {tolerance, 0, corrector.most_iterations, corrector.least_damping};
    return newton_solve(point->solver, goal, &point->iterations);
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
    const bool levels_off = point_is_mixed(point) && resolution_has_plateau(series, ALONG_THETA) &&
                            resolution_tail(series, ALONG_THETA) > TAIL_SLACK * NEARLY_SMOOTH_TAIL;
    point->tangent.rough |= levels_off && series->ntheta >= SURE_PLATEAU_NTHETA;
    TRY(resolution_choose(series, wanted_tail(point) / TAIL_MARGIN, grid));
    if (!point->tangent.rough && point_is_mixed(point) &&
        point->tangent.regularity > REGULARITY_NEAR_END &&
        grid->along[ALONG_THETA].n > MIXED_MOST_NTHETA)
        point->tangent.rough = true;
    if (point->tangent.rough || levels_off)
        grid->along[ALONG_THETA].n = point->tangent.rough ? ROUGH_NTHETA : SURE_PLATEAU_NTHETA;
    const bool near_end = point->tangent.regularity < REGULARITY_NEAR_END;
    const int most = point->tangent.regularity < 0 ? MOST_REGRIDS_PAST_BOUND : MOST_REGRIDS;
    if (round >= most || !resolution_affordable(*grid) ||
        (near_end && !point_is_static(point) &&
         grid->along[ALONG_X].n > (ends_at_pole(point) ? POLE_MOST_NX : SMOOTH_MOST_NX)))
        return FAIL(STATUS_FAILED, "the solution cannot be resolved");
    return STATUS_OK;
}

Status corrector_adapt_grid(BranchPoint *point, const Quantities *direction) {
    const int iterations = point->iterations;
    for (int round = 0; tail_excess(point) > 1; round++) {
        Grid grid;
        TRY(choose_grid(point, round, &grid));
        TRY(solver_regrid(&point->solver, grid));
        TRY(corrector_solve(point, REGRID_CORRECTOR));
        TRY(point_update_tangent(point, direction));
    }
    point->iterations = iterations;
    return STATUS_OK;
}

Status corrector_try_smooth(BranchPoint *point, const Quantities *direction) {
    Grid grid = point->solver->system.state.series.grid;
    grid.along[ALONG_X].n += grid.along[ALONG_X].n / 2;
    grid.along[ALONG_THETA].n = SURE_PLATEAU_NTHETA;
    BranchPoint fine = *point;
    fine.tangent.rough = false;
    TRY(solver_copy(point->solver, grid, &fine.solver));
    Status status = corrector_solve(&fine, REGRID_CORRECTOR);
    if (status == STATUS_OK)
        status = point_update_tangent(&fine, direction);
    if (status == STATUS_OK)
        status = corrector_adapt_grid(&fine, direction);
    if (status == STATUS_OK && !fine.tangent.rough && fine.tangent.regularity > 0) {
        fine.iterations = point->iterations;
        point_free(point);
        *point = fine;
    } else
        point_free(&fine);
    return status_unless_failed(status);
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
