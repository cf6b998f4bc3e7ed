#include "solver/continuation/zero_mode.h"

#include "core/numerics/blas.h"
#include "core/numerics/dense.h"
#include "solver/continuation/tuning.h"
#include "solver/discretisation/radial_nodes.h"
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
typedef struct {
    size_t size;
    double *modes, *real, *imaginary;
} Spectrum;

/* The place of the largest positive ν below `above`, or `size` if there is none. */
static size_t next_mode(const Spectrum *spectrum, double above) {
    size_t best = spectrum->size;
    double largest = EIGENVALUE_ROUNDING;
    for (size_t i = 0; i < spectrum->size; i++) {
        const double nu = 1 - spectrum->real[i];
        if (nu < above && nu > largest) {
            best = i;
            largest = nu;
        }
    }
    return best < spectrum->size && spectrum->imaginary[best] == 0 ? best : spectrum->size;
}

/* Without spin, the mode with n nodes is the last of those with n + l/2 ≤ nodes. Rotation mixes
 * them all, and the search ends there, before modes that the grid cannot resolve. */
static size_t choose_mode(const Spectrum *spectrum, const Series *series, int nodes) {
    size_t mode = next_mode(spectrum, INFINITY), partial = spectrum->size;
    if (nodes == 0)
        return mode;
    for (int left = (nodes + 1) * (nodes + 2) / 2; left > 0 && mode < spectrum->size; left--) {
        const RadialNodes found =
            radial_nodes_among(series, spectrum->modes + mode * spectrum->size, 0);
        if (found.most == nodes && found.fewest == nodes)
            return mode;
        if (found.most == nodes && partial == spectrum->size)
            partial = mode;
        mode = next_mode(spectrum, 1 - spectrum->real[mode]);
    }
    return partial;
}

static Status find(Solver *solver, int nodes, double *nu, Arena *arena) {
    const size_t size = solver->system.points;
    const Spectrum spectrum = {size, arena_reals(arena, size * size), arena_reals(arena, size),
                               arena_reals(arena, size)};
    double *coupled = arena_reals(arena, size * size);
    TRY(arena_status(arena));
    free_block(solver, spectrum.modes);
    hair_block(solver, coupled);
    TRY(eigensolve((int)size, spectrum.modes, coupled, spectrum.real, spectrum.imaginary, arena));
    const size_t mode = choose_mode(&spectrum, &solver->system.state.series, nodes);
    *nu = mode < size ? 1 - spectrum.real[mode] : 0;
    if (*nu > 0)
        store_mode(&solver->system, spectrum.modes + mode * size);
    return STATUS_OK;
}

Status zero_mode_find(Solver *bald, int nodes, double *nu) {
    Arena arena = {0};
    const Status status = find(bald, nodes, nu, &arena);
    arena_free(&arena);
    return status;
}

void zero_mode_remove(Solver *solver) {
    memset(hair_values(&solver->system), 0, solver->system.points * sizeof(double));
    series_update(&solver->system.state.series);
}
