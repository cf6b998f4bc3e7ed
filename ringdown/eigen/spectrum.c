#include "ringdown/eigen/spectrum.h"

#include "core/numerics/blas.h"
#include "core/numerics/dense.h"
#include "ringdown/eigen/blocks.h"
#include "ringdown/eigen/krylov.h"

#include <lapacke.h>
#include <stdlib.h>

/* A Ritz pair counts as converged below this relative residual. */
static const double RITZ_RESIDUAL = 1e-3;

typedef struct {
    Pencil *pencil;
    Complex shift;
    Blocks lu;
    Complex *work;
} Inverse;

/* With λ = ω − shift, the vector (v, λv) has the eigenvalue 1/λ. */
static void apply_inverse(void *context, const Complex *vector, Complex *image) {
    Inverse *inverse = context;
    const int size = inverse->pencil->size;
    pencil_apply(inverse->pencil, powers_of_slope(inverse->shift), vector, image);
    pencil_apply(inverse->pencil, (Powers){{0, 0, 1}}, vector + size, inverse->work);
    for (int i = 0; i < size; i++) {
        image[i] = -image[i] - inverse->work[i];
        image[size + i] = vector[i];
    }
    blocks_solve(&inverse->lu, image);
}

/* The start is smooth along the contour, as modes are, and has a share of every harmonic. */
static Status iterate(Inverse *inverse, int steps, Krylov *krylov, Arena *arena) {
    const Pencil *pencil = inverse->pencil;
    inverse->work = arena_alloc(arena, 2 * (size_t)pencil->size, sizeof(Complex));
    TRY(krylov_init(krylov, 2 * pencil->size, steps, arena));
    for (int i = 0; i < 2 * pencil->size; i++) {
        const int line = i / pencil->contour.nodes;
        inverse->work[i] = cexp(I * (line * line + pencil->contour.s[i % pencil->contour.nodes]));
    }
    (void)krylov_start(krylov, inverse->work);
    for (int k = 0; k < steps; k++)
        (void)krylov_extend(krylov, (LinearMap){apply_inverse, inverse});
    return STATUS_OK;
}

typedef struct {
    Complex value;
    const Complex *weights;
} Ritz;

static int by_falling_size(const void *a, const void *b) {
    const double first = cabs(((const Ritz *)a)->value), second = cabs(((const Ritz *)b)->value);
    return (first < second) - (first > second);
}

/* Overwrites the Hessenberg matrix, except for its last row. */
static Status ritz_pairs(Krylov *krylov, Ritz **ritz, Arena *arena) {
    const int n = krylov->steps;
    Complex *values = arena_alloc(arena, (size_t)n * ((size_t)n + 1), sizeof *values);
    Complex *work = arena_alloc(arena, 2 * (size_t)n, sizeof *work);
    double *real_work = arena_reals(arena, 2 * (size_t)n);
    *ritz = arena_alloc(arena, (size_t)n, sizeof **ritz);
    TRY(arena_status(arena));
    if (!dense_all_finite(2 * (size_t)n * ((size_t)n + 1), (const double *)krylov->hessenberg))
        return FAIL(STATUS_FAILED, "the linearised equations are not finite");
    if (LAPACKE_zgeev_work(LAPACK_COL_MAJOR, 'N', 'V', n, krylov->hessenberg, n + 1, values, NULL,
                           1, values + n, n, work, 2 * n, real_work) != 0)
        return FAIL(STATUS_FAILED, "Arnoldi's method found no eigenvalues");
    for (int i = 0; i < n; i++)
        (*ritz)[i] = (Ritz){values[i], values + n * (i + 1)};
    qsort(*ritz, (size_t)n, sizeof **ritz, by_falling_size);
    return STATUS_OK;
}

static Status collect(const Inverse *inverse, const Krylov *krylov, const Ritz *ritz,
                      Spectrum *spectrum, Arena *arena) {
    const Pencil *pencil = inverse->pencil;
    const int n = krylov->steps;
    const double leak = cabs(krylov->hessenberg[n * (n + 1) - 1]);
    *spectrum = (Spectrum){.pair = arena_alloc(arena, (size_t)n, sizeof(Eigenpair))};
    TRY(arena_status(arena));
    for (; spectrum->count < n; ritz++) {
        spectrum->reach = 1 / cabs(ritz->value);
        if (leak * cabs(ritz->weights[n - 1]) * spectrum->reach > RITZ_RESIDUAL)
            break;
        Eigenpair *pair = &spectrum->pair[spectrum->count++];
        TRY(eigenpair_init(pair, pencil->harmonics.count, pencil->contour.nodes, arena));
        pair->omega = inverse->shift + 1 / ritz->value;
        krylov_combine(krylov, ritz->weights, pencil->size, pair->v);
        eigenpair_normalise(pair);
    }
    return STATUS_OK;
}

static Status search(Inverse *inverse, int steps, Spectrum *spectrum, Arena *arena,
                     Arena *scratch) {
    TRY(blocks_factorise(&inverse->lu, inverse->pencil, inverse->shift, HARMONICS_MOST_L, scratch));
    Krylov krylov;
    TRY(iterate(inverse, steps, &krylov, scratch));
    Ritz *ritz = NULL;
    TRY(ritz_pairs(&krylov, &ritz, scratch));
    return collect(inverse, &krylov, ritz, spectrum, arena);
}

Status spectrum_near(Pencil *pencil, Complex shift, int steps, Spectrum *spectrum, Arena *arena) {
    Inverse inverse = {.pencil = pencil, .shift = shift};
    TRY(blas_enter());
    Arena scratch = {0};
    const int most = 2 * pencil->size;
    const Status status = search(&inverse, steps < most ? steps : most, spectrum, arena, &scratch);
    blas_leave();
    arena_free(&scratch);
    return status;
}
