#include "solver/discretisation/derivatives.h"

#include "core/numerics/dense.h"
#include "core/numerics/quadrature.h"

#include <cblas.h>
#include <string.h>

/* Adds `scale` times the weights that give derivative `d` from the values at the nodes. */
static void add_row(const Axis *axis, const Basis *basis, int d, double scale, double *row) {
    const int n = axis->spec.n;
    if (!axis->transform) {
        cblas_daxpy(basis->count, scale, basis->weight[d], 1, row + basis->first, 1);
        return;
    }
    for (int k = 0; k < n; k++)
        cblas_daxpy(n, scale * basis->weight[d][k], axis->transform + k * n, 1, row, 1);
}

/* A constant then has no derivative even after rounding. */
static void balance(double *row, int n, int diagonal) {
    double sum = row[diagonal] = 0;
    for (int j = 0; j < n; j++)
        sum += row[j];
    row[diagonal] = -sum;
}

/* From the barycentric formula, which gets every entry to full relative precision. Going through
 * the coefficients would not, and near extremality M magnifies rounding a thousandfold. */
static void chebyshev_row(const Axis *axis, int i, double *first, double *second) {
    const int n = axis->spec.n;
    const bool radial = axis->direction == ALONG_X;
    double weight[AXIS_MAX_NODES], gap[AXIS_MAX_NODES], z[3];
    for (int j = 0; j < n; j++) {
        const double t = axis_angle(axis, j), own = axis_angle(axis, i);
        weight[j] = (j % 2 ? -1 : 1) * (radial ? sin(t / 2) / (j == n - 1 ? 2 : 1) : sin(t));
        gap[j] = 2 * sin((t + own) / 2) * sin((t - own) / 2);
    }
    for (int j = 0; j < n; j++)
        first[j] = j == i ? 0 : weight[j] / (weight[i] * gap[j]);
    balance(first, n, i);
    const double diagonal = first[i];
    axis_map(axis, axis->nodes[i], z);
    for (int j = 0; j < n; j++) {
        second[j] = j == i ? 0 : first[j] * (z[2] + 2 * z[1] * z[1] * (diagonal - 1 / gap[j]));
        first[j] *= z[1];
    }
}

static void fill_axis(const Axis *axis, double *first, double *second, ThreePoint *low_order) {
    const int n = axis->spec.n;
    for (int i = 0; i < n; i++, first += n, second += n) {
        if (axis->scheme == SCHEME_UNIFORM) {
            Basis basis;
            axis_node_stencil(axis, i, &basis);
            add_row(axis, &basis, 1, 1, first);
            add_row(axis, &basis, 2, 1, second);
        } else {
            chebyshev_row(axis, i, first, second);
        }
        balance(first, n, i);
        balance(second, n, i);
        low_order[i] = three_point(axis, i);
    }
}

static void fill_ends(Derivatives *derivatives, const Axis *axis) {
    const int n = axis->spec.n;
    Basis basis;
    if (axis->scheme == SCHEME_UNIFORM) {
        axis_basis(axis, 1, &basis);
        add_row(axis, &basis, 1, 1, derivatives->infinity);
        axis_node_stencil(axis, 0, &basis);
    } else {
        cblas_dcopy(n, derivatives->first[ALONG_X] + (n - 1) * n, 1, derivatives->infinity, 1);
        axis_basis(axis, 0, &basis);
    }
    for (int d = 0; d < 2; d++)
        add_row(axis, &basis, d, 1, derivatives->horizon[d]);
    derivatives->horizon_low_order = three_point_at_horizon(axis);
    /* The spectral map has x²/(1 − x) = L tan²(t/2). */
    for (int i = 0; i < n - 1; i++) {
        const double x = axis->nodes[i];
        derivatives->one_minus_x[i] =
            axis->scheme == SCHEME_UNIFORM
                ? 1 - x
                : pow(x / tan(axis_angle(axis, i) / 2), 2) / axis->spec.stretch;
    }
}

static void fill_means(Derivatives *derivatives, const Axis *axis) {
    double theta[AXIS_MAX_NODES], weight[AXIS_MAX_NODES];
    const int n = quadrature_angles(axis->spec.n);
    quadrature_gauss(n, 0, M_PI_2, theta, weight);
    Basis basis;
    axis_basis(axis, 0, &basis);
    add_row(axis, &basis, 0, 1, derivatives->pole);
    for (int j = 0; j < n; j++) {
        const double sine = sin(theta[j]);
        axis_basis(axis, theta[j], &basis);
        add_row(axis, &basis, 0, weight[j] * sine, derivatives->mean_sin);
        add_row(axis, &basis, 0, 1.5 * weight[j] * sine * sine * sine, derivatives->mean_sin_cubed);
    }
}

Status derivatives_init(Derivatives *derivatives, const Series *series, Arena *arena) {
    *derivatives = (Derivatives){.nx = series->nx, .ntheta = series->ntheta};
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        const size_t n = (size_t)series->grid.along[d].n;
        derivatives->first[d] = arena_reals(arena, n * n);
        derivatives->second[d] = arena_reals(arena, n * n);
        derivatives->low_order[d] = arena_alloc(arena, n, sizeof(ThreePoint));
    }
    derivatives->horizon[0] = arena_reals(arena, (size_t)series->nx);
    derivatives->horizon[1] = arena_reals(arena, (size_t)series->nx);
    derivatives->one_minus_x = arena_reals(arena, (size_t)series->nx);
    derivatives->infinity = arena_reals(arena, (size_t)series->nx);
    derivatives->pole = arena_reals(arena, (size_t)series->ntheta);
    derivatives->mean_sin = arena_reals(arena, (size_t)series->ntheta);
    derivatives->mean_sin_cubed = arena_reals(arena, (size_t)series->ntheta);
    TRY(arena_status(arena));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        fill_axis(&series->axis[d], derivatives->first[d], derivatives->second[d],
                  derivatives->low_order[d]);
    dense_transpose((size_t)series->ntheta, (size_t)series->ntheta,
                    derivatives->first[ALONG_THETA]);
    dense_transpose((size_t)series->ntheta, (size_t)series->ntheta,
                    derivatives->second[ALONG_THETA]);
    fill_ends(derivatives, &series->axis[ALONG_X]);
    fill_means(derivatives, &series->axis[ALONG_THETA]);
    return STATUS_OK;
}

static void along_x(const Derivatives *d, const double *matrix, int n_fields, const double *in,
                    double *out) {
    const size_t nx = (size_t)d->nx, ntheta = (size_t)d->ntheta;
    for (size_t k = 0; k < (size_t)n_fields; k++)
        dense_add_product(nx, nx, ntheta, matrix, in + k * nx * ntheta, out + k * nx * ntheta);
}

static void along_theta(const Derivatives *d, const double *transposed, int n_fields,
                        const double *in, double *out) {
    const size_t ntheta = (size_t)d->ntheta;
    dense_add_product((size_t)n_fields * (size_t)d->nx, ntheta, ntheta, in, transposed, out);
}

void derivatives_apply(const Derivatives *derivatives, int n_fields, const double *values,
                       double *jets) {
    const Derivatives *d = derivatives;
    const size_t size = (size_t)n_fields * (size_t)d->nx * (size_t)d->ntheta;
    memcpy(jets + JET_U * size, values, size * sizeof *values);
    memset(jets + JET_X * size, 0, (JET_SIZE - JET_X) * size * sizeof *jets);
    along_x(d, d->first[ALONG_X], n_fields, values, jets + JET_X * size);
    along_x(d, d->second[ALONG_X], n_fields, values, jets + JET_XX * size);
    along_theta(d, d->first[ALONG_THETA], n_fields, values, jets + JET_T * size);
    along_theta(d, d->second[ALONG_THETA], n_fields, values, jets + JET_TT * size);
    along_theta(d, d->first[ALONG_THETA], n_fields, jets + JET_X * size, jets + JET_XT * size);
}
