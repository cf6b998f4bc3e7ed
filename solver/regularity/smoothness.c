#include "solver/regularity/smoothness.h"

#include "solver/regularity/tuning.h"

static Status solve_finer(const Solver *from, Solver **finer) {
    Grid grid = from->system.state.series.grid;
    grid.along[ALONG_X].n += grid.along[ALONG_X].n / SMOOTH_NODES_PER_EXTRA;
    TRY(solver_copy(from, grid, finer));
    const NewtonGoal goal = {SMOOTH_NEWTON_SHARE * SMOOTH_DISTANCE, 0, SMOOTH_ITERATIONS, 1};
    return newton_solve(*finer, goal, NULL);
}

static double horizon_distance(const Series *a, const Series *b) {
    double distance = 0;
    for (int j = 0; j < SMOOTH_ANGLES; j++) {
        Jet first[MAX_FIELDS], second[MAX_FIELDS];
        series_at(a, 0, M_PI_2 * j / (SMOOTH_ANGLES - 1), first);
        series_at(b, 0, M_PI_2 * j / (SMOOTH_ANGLES - 1), second);
        for (int k = 0; k < a->n_fields; k++)
            distance = fmax(distance, fabs(first[k].u - second[k].u));
    }
    return distance;
}

Status smoothness_check(const Solver *solver) {
    Solver *fine = NULL, *finer = NULL;
    Status status = solve_finer(solver, &fine);
    if (status == STATUS_OK)
        status = solve_finer(fine, &finer);
    if (status == STATUS_OK &&
        horizon_distance(&fine->system.state.series, &finer->system.state.series) > SMOOTH_DISTANCE)
        status = FAIL(STATUS_FAILED, "the solution is not smooth");
    solver_free(fine);
    solver_free(finer);
    return status;
}
