#include "solver/continuation/bifurcation.h"

#include "core/numerics/blas.h"
#include "core/numerics/dense.h"
#include "core/spacetime/kerr.h"
#include "solver/adaptivity/resolution.h"
#include "solver/continuation/tuning.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { LAPACK_BLOCK_SIZE = 64 };

/* The scalar field's own block of the Jacobian at one strength, in Fortran's order. */
static void scalar_block(Solver *solver, double strength, double *block) {
    System *system = &solver->system;
    const size_t n = system->points, first = FIELD_MATTER * n;
    system->state.strength = strength;
    system_linearise(system);
    memset(solver->step, 0, system->size * sizeof(double));
    for (size_t column = 0; column < n; column++) {
        solver->step[first + column] = 1;
        system_apply(system, solver->step, solver->trial);
        solver->step[first + column] = 0;
        memcpy(block + column * n, solver->trial + first, n * sizeof *block);
    }
}

static void store_mode(System *system, const double *mode, double strength) {
    double *psi = system->state.series.values + FIELD_MATTER * system->points;
    memcpy(psi, mode, system->points * sizeof *psi);
    cblas_dscal((int)system->points, 1 / system_quantities(system).value[QUANTITY_CHARGE_M], psi,
                1);
    series_update(&system->state.series);
    system->state.strength = strength;
}

/* The eigenvalues of a⁻¹b. Its eigenvectors replace `a`. */
static Status eigensolve(int n, double *a, double *b, double *real, double *imaginary,
                         Arena *arena) {
    /* The routines that allocate for themselves would print if that failed. */
    const int work_size = LAPACK_BLOCK_SIZE * n;
    double *work = arena_reals(arena, (size_t)work_size);
    lapack_int *pivots = arena_alloc(arena, (size_t)n, sizeof *pivots);
    TRY(arena_status(arena));
    TRY(blas_enter());
    const bool solved = LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, n, a, n, pivots, b, n) == 0 &&
                        dense_all_finite((size_t)n * (size_t)n, b) &&
                        LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', 'V', n, b, n, real, imaginary,
                                           NULL, n, a, n, work, work_size) == 0;
    blas_leave();
    return solved ? STATUS_OK
                  : FAIL(STATUS_FAILED, "the eigenproblem for the onset of hair failed");
}

/* The eigenvalues of A⁻¹(A ± M²B/|F″|) are 1 − M²/|αF″|, so the least is the first onset. */
static Status first_mode(Solver *solver, double spin, double direction, double *strength_m,
                         Arena *arena) {
    const size_t size = solver->system.points;
    double *modes = arena_reals(arena, size * size), *coupled = arena_reals(arena, size * size);
    double *real = arena_reals(arena, size), *imaginary = arena_reals(arena, size);
    TRY(arena_status(arena));
    const double curvature = theory_coupling_unit(solver->system.theory);
    const double unit = copysign(pow(kerr_mass(spin), 2), direction);
    system_set_kerr(&solver->system, spin);
    scalar_block(solver, 0, modes);
    scalar_block(solver, unit / curvature, coupled);
    TRY(eigensolve((int)size, modes, coupled, real, imaginary, arena));
    size_t least = 0;
    for (size_t i = 1; i < size; i++)
        least = real[i] < real[least] ? i : least;
    const bool found = imaginary[least] == 0 && real[least] < 1 - EIGENVALUE_ROUNDING;
    *strength_m = copysign(found ? 1 / (1 - real[least]) / curvature : INFINITY, direction);
    if (found)
        store_mode(&solver->system, modes + least * size, fabs(*strength_m) * unit);
    return STATUS_OK;
}

static Status solve_on(const Theory *theory, double spin, double direction, Grid grid,
                       Bifurcation *onset) {
    solver_free(onset->solver);
    TRY(solver_create(theory, grid, &onset->solver));
    Arena arena = {0};
    const double before = onset->strength_m;
    const Status status = first_mode(onset->solver, spin, direction, &onset->strength_m, &arena);
    arena_free(&arena);
    onset->error = isfinite(before) ? fabs(onset->strength_m - before) : INFINITY;
    return status;
}

static Status converge(const Theory *theory, double spin, double direction, Observer observer,
                       Bifurcation *onset) {
    Grid grid = resolution_first_grid(spin);
    double tail = BIFURCATION_TAIL;
    while (grid.along[ALONG_X].n * grid.along[ALONG_THETA].n <= BIFURCATION_MOST_POINTS) {
        TRY(solve_on(theory, spin, direction, grid, onset));
        TRY(iteration_report(observer_auxiliary(observer),
                             (Iteration){.system = &onset->solver->system}));
        if (onset->error < BIFURCATION_SHARE * fabs(onset->strength_m))
            break;
        Grid chosen;
        TRY(resolution_choose(&onset->solver->system.state.series, tail, &chosen));
        tail /= BIFURCATION_GAIN;
        for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
            AxisSpec *spec = &grid.along[d];
            spec->stretch = chosen.along[d].stretch;
            if (spec->n > 1)
                spec->n = (int)fmax(spec->n + BIFURCATION_LEAST_EXTRA_NODES,
                                    fmin(chosen.along[d].n, BIFURCATION_MOST_GROWTH * spec->n));
        }
    }
    if (!(onset->error < BIFURCATION_USABLE_SHARE * fabs(onset->strength_m)))
        return FAIL(STATUS_FAILED, "could not resolve the onset of hair at spin %g", spin);
    return STATUS_OK;
}

Status bifurcation_find(const Theory *theory, double spin, double direction, Observer observer,
                        Bifurcation *onset) {
    *onset = (Bifurcation){.strength_m = copysign(INFINITY, direction)};
    double F[COUPLING_DERIVATIVES];
    physics_coupling(&theory->physics, 0, F);
    /* A mode needs αF″𝒢 > 0 somewhere, and Kerr's 𝒢 is positive everywhere up to spin 1/2. */
    if (direction * F[2] < 0 && fabs(spin) <= 0.5)
        return STATUS_OK;
    const Status status = converge(theory, spin, direction, observer, onset);
    if (status != STATUS_OK) {
        solver_free(onset->solver);
        onset->solver = NULL;
    }
    return status;
}
