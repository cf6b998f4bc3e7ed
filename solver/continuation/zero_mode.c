#include "solver/continuation/zero_mode.h"

#include "core/numerics/blas.h"
#include "core/numerics/dense.h"
#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"

#include <cblas.h>
#include <lapacke.h>
#include <string.h>

enum { LAPACK_BLOCK_SIZE = 64 };

/* The hair's own block of the Jacobian, in Fortran's order. */
static void hair_block(Solver *solver, double *block) {
    System *system = &solver->system;
    const size_t n = system->points, first = (size_t)hair_field(system->theory) * n;
    system_linearise(system);
    memset(solver->step, 0, system->size * sizeof(double));
    for (size_t column = 0; column < n; column++) {
        solver->step[first + column] = 1;
        system_apply(system, solver->step, solver->trial);
        solver->step[first + column] = 0;
        memcpy(block + column * n, solver->trial + first, n * sizeof *block);
    }
}

/* The same on that metric, at zero strength and with no matter. */
static void free_block(Solver *solver, double *block) {
    System *system = &solver->system;
    double *matter = system->state.series.values + FIELD_MATTER * system->points;
    const size_t bytes = (system->field_size - FIELD_MATTER * system->points) * sizeof *matter;
    const double strength = system->state.parameters.strength;
    memcpy(solver->residual, matter, bytes);
    memset(matter, 0, bytes);
    system->state.parameters.strength = 0;
    hair_block(solver, block);
    memcpy(matter, solver->residual, bytes);
    system->state.parameters.strength = strength;
}

static void store_mode(System *system, const double *mode) {
    memcpy(hair_values(system), mode, system->points * sizeof *mode);
    cblas_dscal((int)system->points, 1 / system_quantities(system).value[QUANTITY_HAIR],
                hair_values(system), 1);
    series_update(&system->state.series);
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

/* The eigenvalues of A⁻¹(A + B) are 1 − ν. */
static Status find(Solver *solver, double *nu, Arena *arena) {
    const size_t size = solver->system.points;
    double *modes = arena_reals(arena, size * size), *coupled = arena_reals(arena, size * size);
    double *real = arena_reals(arena, size), *imaginary = arena_reals(arena, size);
    TRY(arena_status(arena));
    free_block(solver, modes);
    hair_block(solver, coupled);
    TRY(eigensolve((int)size, modes, coupled, real, imaginary, arena));
    size_t least = 0;
    for (size_t i = 1; i < size; i++)
        least = real[i] < real[least] ? i : least;
    *nu = imaginary[least] == 0 && real[least] < 1 - EIGENVALUE_ROUNDING ? 1 - real[least] : 0;
    if (*nu > 0)
        store_mode(&solver->system, modes + least * size);
    return STATUS_OK;
}

Status zero_mode_find(Solver *bald, double *nu) {
    Arena arena = {0};
    const Status status = find(bald, nu, &arena);
    arena_free(&arena);
    return status;
}

void zero_mode_remove(Solver *solver) {
    memset(hair_values(&solver->system), 0, solver->system.points * sizeof(double));
    series_update(&solver->system.state.series);
}
