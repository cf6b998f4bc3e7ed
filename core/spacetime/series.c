#include "core/spacetime/series.h"

#include "core/base/simd.h"
#include "core/numerics/dense.h"

#include <string.h>

const char *const SCHEME_NAMES[] = {"spectral", "uniform", NULL};

Status series_init(Series *series, Grid grid, int n_fields, Arena *arena) {
    *series = (Series){.grid = grid,
                       .n_fields = n_fields,
                       .nx = grid.along[ALONG_X].n,
                       .ntheta = grid.along[ALONG_THETA].n};
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        TRY(axis_init(&series->axis[d], grid.scheme, d, grid.along[d], arena));
    series->values = arena_reals(arena, series_size(series));
    series->coefficients = arena_reals(arena, series_size(series));
    return arena_status(arena);
}

static double dot(const double *a, const double *b, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

static void transform_field(const Series *series, const double *values, double *coefficients) {
    const size_t nx = (size_t)series->nx, ntheta = (size_t)series->ntheta;
    memset(coefficients, 0, nx * ntheta * sizeof *coefficients);
    dense_add_product(nx, nx, ntheta, series->axis[ALONG_X].transform, values, coefficients);
    for (size_t k = 0; k < nx; k++, coefficients += ntheta) {
        double row[AXIS_MAX_NODES];
        memcpy(row, coefficients, ntheta * sizeof *row);
        for (size_t j = 0; j < ntheta; j++)
            coefficients[j] =
                dot(series->axis[ALONG_THETA].transform + j * ntheta, row, series->ntheta);
    }
}

void series_update(Series *series) {
    if (series->grid.scheme == SCHEME_UNIFORM) {
        memcpy(series->coefficients, series->values, series_size(series) * sizeof(double));
        return;
    }
    for (size_t start = 0; start < series_size(series); start += series_points(series))
        transform_field(series, series->values + start, series->coefficients + start);
}

Status series_copy(const Series *from, Series *to, Arena *arena) {
    TRY(series_init(to, from->grid, from->n_fields, arena));
    memcpy(to->values, from->values, series_size(from) * sizeof(double));
    series_update(to);
    return STATUS_OK;
}

/* Sums over x: line[d][j] is the d-th x derivative of the coefficient of angular function j. */
WIDE_IF_POSSIBLE static void sum_over_x(const Series *series, int field, const Basis *radial,
                                        int first, int count, double line[3][AXIS_MAX_NODES]) {
    const size_t ntheta = (size_t)series->ntheta;
    const double *top = series->coefficients + (size_t)field * series_points(series) +
                        (size_t)radial->first * ntheta;
    const int end = first + count;
    if (count < LANES) {
        for (int j = first; j < end; j++)
            for (int d = 0; d < 3; d++) {
                double sum = 0;
                for (int i = 0; i < radial->count; i++)
                    sum += radial->weight[d][i] * top[(size_t)i * ntheta + (size_t)j];
                line[d][j] = sum;
            }
        return;
    }
    for (int next = first; next < end; next += LANES) {
        const int j = next + LANES <= end ? next : end - LANES;
        Lanes sum[3] = {0};
        const double *row = top + j;
        for (int i = 0; i < radial->count; i++, row += ntheta)
            for (int d = 0; d < 3; d++)
                sum[d] += radial->weight[d][i] * *(const Lanes *)row;
        for (int d = 0; d < 3; d++)
            *(Lanes *)(line[d] + j) = sum[d];
    }
}

/* The three rows of weights lie `stride` apart. */
static Jet sum_over_theta(double line[3][AXIS_MAX_NODES], int first, int count,
                          const double *weight, size_t stride) {
    Jet jet = {0};
    const double *slope = weight + stride, *curvature = slope + stride;
    for (int j = 0; j < count; j++) {
        const double u = line[0][first + j], u_x = line[1][first + j];
        jet.u += weight[j] * u;
        jet.x += weight[j] * u_x;
        jet.xx += weight[j] * line[2][first + j];
        jet.t += slope[j] * u;
        jet.xt += slope[j] * u_x;
        jet.tt += curvature[j] * u;
    }
    return jet;
}

void series_at(const Series *series, double x, double theta, Jet *jets) {
    Basis radial, angular;
    axis_basis(&series->axis[ALONG_X], x, &radial);
    axis_basis(&series->axis[ALONG_THETA], theta, &angular);
    double line[3][AXIS_MAX_NODES];
    for (int k = 0; k < series->n_fields; k++) {
        sum_over_x(series, k, &radial, angular.first, angular.count, line);
        jets[k] = sum_over_theta(line, angular.first, angular.count, (const double *)angular.weight,
                                 AXIS_MAX_NODES);
    }
}

Status series_sample(const Series *series, const double *x, int nx, const double *theta, int ntheta,
                     Jet *jets) {
    Arena arena = {0};
    const size_t n = (size_t)series->ntheta, n_fields = (size_t)series->n_fields;
    double *weights = arena_reals(&arena, 3 * n * (size_t)ntheta);
    TRY(arena_status(&arena));
    Basis basis;
    for (size_t j = 0; j < (size_t)ntheta; j++) {
        axis_basis(&series->axis[ALONG_THETA], theta[j], &basis);
        for (size_t d = 0; d < 3; d++)
            memcpy(weights + (3 * j + d) * n + basis.first, basis.weight[d],
                   (size_t)basis.count * sizeof(double));
    }
    double line[3][AXIS_MAX_NODES];
    for (int i = 0; i < nx; i++, jets += (size_t)ntheta * n_fields) {
        axis_basis(&series->axis[ALONG_X], x[i], &basis);
        for (int k = 0; k < series->n_fields; k++) {
            sum_over_x(series, k, &basis, 0, series->ntheta, line);
            for (size_t j = 0; j < (size_t)ntheta; j++)
                jets[j * n_fields + (size_t)k] =
                    sum_over_theta(line, 0, series->ntheta, weights + 3 * j * n, n);
        }
    }
    arena_free(&arena);
    return STATUS_OK;
}

bool series_same_nodes(const Series *a, const Series *b) {
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        if (a->grid.along[d].n != b->grid.along[d].n ||
            a->grid.along[d].stretch != b->grid.along[d].stretch)
            return false;
    return a->grid.scheme == b->grid.scheme;
}

Status series_interpolate(const Series *from, Series *to) {
    if (series_same_nodes(from, to) && from->n_fields == to->n_fields) {
        memcpy(to->values, from->values, series_size(from) * sizeof(double));
        series_update(to);
        return STATUS_OK;
    }
    Arena arena = {0};
    const size_t points = series_points(to), n_fields = (size_t)from->n_fields;
    Jet *jets = arena_alloc(&arena, points * n_fields, sizeof *jets);
    TRY(arena_status(&arena));
    const Status status = series_sample(from, to->axis[ALONG_X].nodes, to->nx,
                                        to->axis[ALONG_THETA].nodes, to->ntheta, jets);
    for (size_t k = 0; k < n_fields && k < (size_t)to->n_fields; k++)
        for (size_t p = 0; p < points; p++)
            to->values[k * points + p] = jets[p * n_fields + k].u;
    series_update(to);
    arena_free(&arena);
    return status;
}

static void evaluate(const void *series, double x, double theta, Jet barred[MAX_FIELDS]) {
    series_at(series, x, theta, barred);
    metric_barred_from_unknowns(x, barred);
}

Metric series_metric(const Series *series, const Physics *physics, Parameters parameters) {
    return (Metric){evaluate, series, physics, parameters, series->ntheta};
}
