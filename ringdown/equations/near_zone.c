#include "ringdown/equations/near_zone.h"

#include "core/numerics/blas.h"

#include <cblas.h>
#include <lapacke.h>

/* The variable is 2 (1 + d/depth)^(−POWER) − 1. A small power brings the whole half plane of d, in
 * which the hole is analytic, close to the real line. */
static const double POWER = 0.25;

/* The depths that are tried halve from this one, on a short series of this reach in ρ_H. */
static const double MOST_DEPTH = 4, TRIAL_REACH = 4;
enum { DEPTHS = 7, TRIAL_TERMS = 14 };

/* The weight has a floor, which rises from the least until the series misses the hole by no more
 * than this anywhere. */
static const double LEAST_FLOOR = 1e-11, FLOOR_STEP = 30, MOST_MISS = 1e-3;

enum { SAMPLES_PER_TERM = 4 };

/* The matrices are stored by columns, and `values` has one for each field and angular term. */
typedef struct {
    const Series *hole;
    double reach, floor;
    int samples, columns;
    double *basis, *values, *work;
    double residual; /* the norm of the weighted misses */
} Fit;

Radial near_zone_variable(const NearZone *zone, Radius radius) {
    const Complex r = 1 / (radius.distance.u + zone->depth), w = 2 * cpow(zone->depth * r, POWER);
    return radial_chain(radius, w - 1, -POWER * w * r, POWER * (POWER + 1) * w * r * r);
}

/* Where a column's first coefficient is, in an array [field][term][θ]. */
static int offset_of(const Series *hole, int terms, int column) {
    return column / hole->ntheta * terms * hole->ntheta + column % hole->ntheta;
}

static void set_sample(const NearZone *zone, int i, Fit *fit) {
    const Series *hole = fit->hole;
    const double angle = M_PI * (i + 0.5) / fit->samples;
    const double distance = zone->depth * (pow(cos(angle / 2), -2 / POWER) - 1);
    const double weight = fit->floor + exp(-distance / fit->reach);
    for (int n = 0; n < zone->terms; n++)
        fit->basis[n * fit->samples + i] = weight * cos(n * angle);
    Basis own;
    axis_basis(&hole->axis[ALONG_X], creal(radius_at(distance).x), &own);
    for (int c = 0; c < fit->columns; c++)
        fit->values[c * fit->samples + i] =
            weight * cblas_ddot(hole->nx, own.weight[0], 1,
                                hole->coefficients + offset_of(hole, hole->nx, c), hole->ntheta);
}

static Status solve(Fit *fit, NearZone *zone) {
    const int terms = zone->terms, samples = fit->samples;
    TRY(blas_enter());
    for (int i = 0; i < samples; i++)
        set_sample(zone, i, fit);
    const int fault =
        LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', samples, terms, fit->columns, fit->basis, samples,
                           fit->values, samples, fit->work, samples + fit->columns);
    fit->residual = 0;
    for (int c = 0; c < fit->columns; c++) {
        const double *column = fit->values + c * samples;
        cblas_dcopy(terms, column, 1, zone->coefficients + offset_of(fit->hole, terms, c),
                    fit->hole->ntheta);
        fit->residual = hypot(fit->residual, cblas_dnrm2(samples - terms, column + terms, 1));
    }
    blas_leave();
    return fault ? FAIL(STATUS_FAILED, "the hole cannot be continued to complex radii") : STATUS_OK;
}

/* At infinity, where the series is held least. */
static double far_miss(const Fit *fit, const NearZone *zone) {
    const Series *hole = fit->hole;
    double most = 0;
    for (int c = 0; c < fit->columns; c++) {
        double miss = 0;
        for (int n = 0; n < zone->terms; n++)
            miss += (n % 2 ? -1 : 1) *
                    zone->coefficients[offset_of(hole, zone->terms, c) + n * hole->ntheta];
        for (int n = 0; n < hole->nx; n++)
            miss -= (n % 2 ? -1 : 1) *
                    hole->coefficients[offset_of(hole, hole->nx, c) + n * hole->ntheta];
        most = fmax(most, fabs(miss));
    }
    return most;
}

static Status prepare(const Series *hole, double reach, Fit *fit, NearZone *zone, Arena *arena) {
    const int samples = SAMPLES_PER_TERM * zone->terms, columns = hole->n_fields * hole->ntheta;
    *fit = (Fit){hole, reach, LEAST_FLOOR, samples, .columns = columns};
    fit->basis = arena_reals(arena, (size_t)samples * zone->terms);
    fit->values = arena_reals(arena, (size_t)samples * columns);
    fit->work = arena_reals(arena, (size_t)samples + columns);
    zone->coefficients = arena_reals(arena, (size_t)zone->terms * columns);
    return arena_status(arena);
}

Status near_zone_fit(const Series *hole, double reach, NearZone *zone, Arena *arena) {
    Fit fit;
    TRY(prepare(hole, reach, &fit, zone, arena));
    do {
        TRY(solve(&fit, zone));
        fit.floor *= FLOOR_STEP;
    } while (far_miss(&fit, zone) > MOST_MISS && fit.floor < 1);
    return STATUS_OK;
}

Status near_zone_depth(const Series *hole, double *depth, Arena *arena) {
    NearZone zone = {.terms = TRIAL_TERMS};
    Fit fit;
    TRY(prepare(hole, TRIAL_REACH, &fit, &zone, arena));
    double least = INFINITY;
    *depth = MOST_DEPTH;
    for (int k = 0; k < DEPTHS; k++) {
        zone.depth = ldexp(MOST_DEPTH, -k);
        TRY(solve(&fit, &zone));
        if (fit.residual < least) {
            least = fit.residual;
            *depth = zone.depth;
        }
    }
    return STATUS_OK;
}
