#include "solver/adaptivity/estimate.h"

#include "core/measure/error_bars.h"
#include "solver/adaptivity/resolution.h"
#include "solver/adaptivity/tuning.h"

Grid estimate_better_grid(const Series *series, Direction direction) {
    Grid grid = series->grid;
    AxisSpec *spec = &grid.along[direction];
    if (grid.scheme == SCHEME_UNIFORM) {
        spec->order += 2;
        return grid;
    }
    const int fewest = FEWEST_EXTRA_NODES[direction],
              most = fewest + spec->n / NODES_PER_EXTRA_NODE;
    const int extra = resolution_extra_nodes(series, direction, REFINED_GAIN);
    spec->n += extra < fewest ? fewest : (extra > most ? most : extra);
    return grid;
}

/* Both ends, and points between the nodes, where interpolation adds an error of its own. */
static int sample_points(const Axis *axis, double *points) {
    const int n = axis->spec.n,
              wanted = n == 1 ? 1 : (axis->scheme == SCHEME_UNIFORM ? 2 * n : n + n / 2);
    const int steps = wanted < AXIS_MAX_NODES ? wanted : AXIS_MAX_NODES - 1;
    for (int i = 0; i <= steps; i++)
        points[i] = axis_point(axis, (double)i / steps);
    return steps + 1;
}

/* The largest difference: relative in f, m and l, and as the tolerance counts it in the other
 * fields. */
static Status field_distance(const Series *a, const Series *b, double *distance, Arena *arena) {
    double x[AXIS_MAX_NODES], theta[AXIS_MAX_NODES];
    const int nx = sample_points(&a->axis[ALONG_X], x),
              ntheta = sample_points(&a->axis[ALONG_THETA], theta);
    const size_t row = (size_t)ntheta * (size_t)a->n_fields;
    Jet *first = arena_alloc(arena, row * (size_t)nx, sizeof(Jet));
    Jet *second = arena_alloc(arena, row * (size_t)nx, sizeof(Jet));
    TRY(arena_status(arena));
    TRY(series_sample(a, x, nx, theta, ntheta, first));
    TRY(series_sample(b, x, nx, theta, ntheta, second));
    *distance = 0;
    for (int i = 0; i < nx; i++) {
        const double omega_factor = metric_omega_factor(x[i]).u;
        for (int j = 0; j < ntheta; j++)
            for (int k = 0; k < a->n_fields; k++, first++, second++) {
                const double factor = k == FIELD_OMEGA ? omega_factor : 1;
                const double size = k < FIELD_OMEGA ? 1 : fmax(1, factor * fabs(first->u));
                *distance = fmax(*distance, factor * fabs(first->u - second->u) / size);
            }
    }
    return STATUS_OK;
}

static Status solve_refined(const Method *method, Solution *solution, Direction direction,
                            Arena *arena) {
    const State *best = &solution->best;
    State *refined = &solution->refined[direction];
    *refined = *best;
    /* A single node in θ is exact: the hole is spherical. */
    if (best->series.grid.along[direction].n == 1)
        return STATUS_OK;
    const bool massive = solution_is_massive(solution);
    Grid grid = estimate_better_grid(&best->series, direction);
    if (massive && direction == ALONG_X && grid.scheme == SCHEME_SPECTRAL)
        grid.along[ALONG_X].n =
            FEWEST_EXTRA_NODES[ALONG_X] + (int)(MASSIVE_REFINED_GROWTH * best->series.nx);
    const Effort effort = {ESTIMATE_TOLERANCE, massive ? MASSIVE_PRECISION : ESTIMATE_PRECISION,
                           false};
    return method->solve(method->self, best, grid, effort, refined, arena);
}

static Status solve_reference(const Method *method, const State *coarse, double error,
                              State *reference, Arena *arena) {
    const double tail =
        fmax(REFERENCE_LEAST_TAIL, fmin(REFERENCE_TAIL_PER_ERROR * error, REFERENCE_MOST_TAIL));
    const Effort effort = {REFERENCE_SLACK * tail, 0, false};
    *reference = *coarse;
    for (int round = 0; round < REFERENCE_ROUNDS; round++) {
        const State guess = *reference;
        Grid grid;
        TRY(resolution_refine(&guess.series, tail, &grid));
        TRY(method->solve(method->self, &guess, grid, effort, reference, arena));
        if (resolution_largest_tail(&reference->series) < REFERENCE_SLACK * tail ||
            (round > 0 && resolution_has_plateau(&reference->series, ALONG_THETA)))
            break;
    }
    return STATUS_OK;
}

/* Observes refined state k, adds to the fields' error, and gives the worst error that it shows. */
static Status compare(const Method *method, Solution *solution, int k, const Readings *values,
                      Readings *better, double *error) {
    Arena scratch = {0};
    double distance = 0;
    const Status status =
        field_distance(&solution->best.series, &solution->refined[k].series, &distance, &scratch);
    arena_free(&scratch);
    TRY(status);
    TRY(method->observe(method->self, &solution->refined[k], &better[k]));
    const double field_error = ERROR_SAFETY * distance;
    *error = fmax(field_error, error_bars_worst(UNITS_HORIZON, values, &better[k], 1, field_error));
    solution->field_error += field_error;
    solution->n_refined = k + 1;
    return STATUS_OK;
}

Status estimate_errors(const Method *method, const State *coarse, Solution *solution,
                       double along[2], Arena *arena) {
    Readings values, better[MOST_REFINED];
    TRY(method->observe(method->self, &solution->best, &values));
    solution->field_error = 0;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        TRY(solve_refined(method, solution, d, arena));
        TRY(compare(method, solution, (int)d, &values, better, &along[d]));
    }
    if (coarse) {
        const double seen = along[ALONG_X] + along[ALONG_THETA];
        double error = 0;
        TRY(solve_reference(method, coarse, seen, &solution->refined[REFINED_REFERENCE], arena));
        TRY(compare(method, solution, REFINED_REFERENCE, &values, better, &error));
        /* What the two directions missed comes from the one-sided stencils in x. */
        along[ALONG_X] += fmax(0, error - seen);
    }
    const double unseen =
        UNSEEN_MASS_WEIGHT * resolution_unseen_mass(&solution->best, &solution->physics);
    solution->field_error += unseen;
    along[ALONG_X] += unseen;
    solution->error = solution->field_error;
    for (Units units = UNITS_HORIZON; units <= UNITS_MASS; units++)
        solution->error =
            fmax(solution->error, error_bars_worst(units, &values, better, solution->n_refined,
                                                   solution->field_error));
    return STATUS_OK;
}
