#include "ringdown/equations/near_zone.h"

#include "core/numerics/blas.h"

#include <cblas.h>
#include <lapacke.h>

/* The variable is 2 (1 + d/DEPTH)^(−POWER) − 1. A small power brings the whole half plane of d, in
 * which the hole is analytic, close to the real line. */
static const double DEPTH = 2, POWER = 0.25;

/* Far away, the series misses the hole by its near error over the weight. So the weight has a floor
 * that is well above what so many terms achieve, and above rounding. */
static const double TERMS_PER_DECADE = 3.5, LEAST_WEIGHT = 1e-11;

enum { SAMPLES_PER_TERM = 4 };

/* The matrices are stored by columns, and `values` has one for each field and angular term. */
typedef struct {
    int terms, samples, columns;
    double *basis, *values;
} LeastSquares;

Radial near_zone_variable(Radius radius) {
    const Complex r = 1 / (radius.distance.u + DEPTH), w = 2 * cpow(DEPTH * r, POWER);
    return radial_chain(radius, w - 1, -POWER * w * r, POWER * (POWER + 1) * w * r * r);
}

/* Where a column's first coefficient is, in an array [field][term][θ]. */
static int offset_of(const Series *hole, int terms, int column) {
    return column / hole->ntheta * terms * hole->ntheta + column % hole->ntheta;
}

static void set_sample(const Series *hole, double reach, int i, LeastSquares *fit) {
    const double angle = M_PI * (i + 0.5) / fit->samples;
    const double distance = DEPTH * (pow(cos(angle / 2), -2 / POWER) - 1);
    const double weight =
        LEAST_WEIGHT + pow(10, -fit->terms / TERMS_PER_DECADE) + exp(-distance / reach);
    for (int n = 0; n < fit->terms; n++)
        fit->basis[n * fit->samples + i] = weight * cos(n * angle);
    Basis own;
    axis_basis(&hole->axis[ALONG_X], creal(radius_at(distance).x), &own);
    for (int c = 0; c < fit->columns; c++)
        fit->values[c * fit->samples + i] =
            weight * cblas_ddot(hole->nx, own.weight[0], 1,
                                hole->coefficients + offset_of(hole, hole->nx, c), hole->ntheta);
}

Status near_zone_fit(const Series *hole, double reach, int terms, NearZone *zone, Arena *arena) {
    const int samples = SAMPLES_PER_TERM * terms, columns = hole->n_fields * hole->ntheta;
    const int work_size = samples + columns;
    LeastSquares fit = {terms, samples, columns, arena_reals(arena, (size_t)samples * terms),
                        arena_reals(arena, (size_t)samples * columns)};
    double *work = arena_reals(arena, (size_t)work_size);
    *zone = (NearZone){terms, arena_reals(arena, (size_t)terms * columns)};
    TRY(arena_status(arena));
    TRY(blas_enter());
    for (int i = 0; i < samples; i++)
        set_sample(hole, reach, i, &fit);
    const int fault = LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', samples, terms, columns, fit.basis,
                                         samples, fit.values, samples, work, work_size);
    for (int c = 0; c < columns; c++)
        cblas_dcopy(terms, fit.values + c * samples, 1,
                    zone->coefficients + offset_of(hole, terms, c), hole->ntheta);
    blas_leave();
    return fault ? FAIL(STATUS_FAILED, "the hole cannot be continued to complex radii") : STATUS_OK;
}
