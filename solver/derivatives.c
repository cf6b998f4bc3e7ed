#include "solver/derivatives.h"

#include "core/quadrature.h"

#include <cblas.h>
#include <string.h>

/* Adds `scale` times the weights that give derivative `d` from the values at the nodes. */
static void add_row(const Axis *axis, const Basis *basis, int d, double scale, double *row) {
    const int n = axis->spec.n;
    if (axis->transform)
        cblas_dgemv(CblasRowMajor, CblasTrans, n, n, scale, axis->transform, n, basis->weight[d], 1,
                    1, row, 1);
    else
        cblas_daxpy(basis->count, scale, basis->weight[d], 1, row + basis->first, 1);
}

/* A constant then has no derivative even after rounding. */
static void balance(double *row, int n, int diagonal) {
    double sum = row[diagonal] = 0;
    for (int j = 0; j < n; j++)
        sum += row[j];
    row[diagonal] = -sum;
}

/* The weight of a neighbour in the value. A cubic B-spline has 1/6, and this is a little less, to
 * match the shortest waves. */
static double overlap(const Axis *axis) {
    return 0.145 * (axis->scheme == SCHEME_UNIFORM ? 1 - 2.0 / axis->spec.order : 1);
}

/* The derivatives, at a node, of the variable that counts the nodes. */
static void node_number(const Axis *axis, int node, double *slope, double *curvature) {
    const int n = axis->spec.n;
    const bool radial = axis->direction == ALONG_X;
    *slope = radial ? n - 1 : n / M_PI_2;
    *curvature = 0;
    if (axis->scheme == SCHEME_UNIFORM || (radial && node == n - 1))
        return;
    /* The nodes are evenly spaced in t, where z = cos t. */
    const double step = M_PI / (radial ? n - 0.5 : n), t = (node + 0.5) * step;
    double z[3];
    axis_map(axis, axis->nodes[node], z);
    const double dt = -z[1] / sin(t);
    *slope = dt / step;
    *curvature = -(z[2] + z[0] * dt * dt) / (sin(t) * step);
}

static ThreePoint three_point(const Axis *axis, int node) {
    const bool radial = axis->direction == ALONG_X, first = node == 0,
               last = node == axis->spec.n - 1;
    if (radial && axis->scheme == SCHEME_UNIFORM && (first || last))
        return (ThreePoint){{{0, 1, 0}}};
    double p = 0, q = 0;
    node_number(axis, node, &p, &q);
    const double m = overlap(axis);
    ThreePoint low = {
        {{m, 1 - 2 * m, m}, {-p / 2, 0, p / 2}, {p * p - q / 2, -2 * p * p, p * p + q / 2}}};
    /* Mirrors lie half a step beyond the ends, except at infinity, which is a node. */
    for (int d = 0; d < 3; d++) {
        double *weight = low.weight[d];
        if (first) {
            weight[1] += weight[0];
            weight[0] = 0;
        }
        if (last) {
            weight[radial ? 0 : 1] += weight[2];
            weight[2] = 0;
        }
    }
    return low;
}

static ThreePoint three_point_at_horizon(const Axis *axis) {
    const double steps = axis->spec.n - 1, m = overlap(axis) - 0.125;
    if (axis->scheme == SCHEME_UNIFORM)
        return (ThreePoint){{{0, 1, 0}, {0, -steps, steps}}};
    return (ThreePoint){{{0, 1 - m, m}}};
}

static void fill_axis(const Axis *axis, double *first, double *second, ThreePoint *low_order) {
    const int n = axis->spec.n;
    Basis basis;
    for (int i = 0; i < n; i++, first += n, second += n) {
        if (axis->scheme == SCHEME_UNIFORM)
            axis_node_stencil(axis, i, &basis);
        else
            axis_basis(axis, axis->nodes[i], &basis);
        add_row(axis, &basis, 1, 1, first);
        add_row(axis, &basis, 2, 1, second);
        balance(first, n, i);
        balance(second, n, i);
        low_order[i] = three_point(axis, i);
    }
}

static void fill_ends(Derivatives *derivatives, const Axis *axis) {
    Basis basis;
    axis_basis(axis, 1, &basis);
    add_row(axis, &basis, 1, 1, derivatives->infinity);
    if (axis->scheme == SCHEME_UNIFORM)
        axis_node_stencil(axis, 0, &basis);
    else
        axis_basis(axis, 0, &basis);
    for (int d = 0; d < 2; d++)
        add_row(axis, &basis, d, 1, derivatives->horizon[d]);
    derivatives->horizon_low_order = three_point_at_horizon(axis);
}

static Status fill_means(Derivatives *derivatives, const Axis *axis) {
    double theta[AXIS_MAX_NODES], weight[AXIS_MAX_NODES];
    const int n = quadrature_angles(axis->spec.n);
    TRY(quadrature_gauss(n, 0, M_PI_2, theta, weight));
    Basis basis;
    for (int j = 0; j < n; j++) {
        const double sine = sin(theta[j]);
        axis_basis(axis, theta[j], &basis);
        add_row(axis, &basis, 0, weight[j] * sine, derivatives->mean_sin);
        add_row(axis, &basis, 0, 1.5 * weight[j] * sine * sine * sine, derivatives->mean_sin_cubed);
    }
    return STATUS_OK;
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
    derivatives->infinity = arena_reals(arena, (size_t)series->nx);
    derivatives->mean_sin = arena_reals(arena, (size_t)series->ntheta);
    derivatives->mean_sin_cubed = arena_reals(arena, (size_t)series->ntheta);
    TRY(arena_status(arena));
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        fill_axis(&series->axis[d], derivatives->first[d], derivatives->second[d],
                  derivatives->low_order[d]);
    fill_ends(derivatives, &series->axis[ALONG_X]);
    return fill_means(derivatives, &series->axis[ALONG_THETA]);
}

static void along_x(const Derivatives *d, const double *matrix, int n_fields, const double *in,
                    double *out) {
    const size_t points = (size_t)d->nx * (size_t)d->ntheta;
    for (size_t k = 0; k < (size_t)n_fields; k++)
        cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, d->nx, d->ntheta, d->nx, 1, matrix,
                    d->nx, in + k * points, d->ntheta, 0, out + k * points, d->ntheta);
}

static void along_theta(const Derivatives *d, const double *matrix, int n_fields, const double *in,
                        double *out) {
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n_fields * d->nx, d->ntheta, d->ntheta, 1,
                in, d->ntheta, matrix, d->ntheta, 0, out, d->ntheta);
}

void derivatives_apply(const Derivatives *derivatives, int n_fields, const double *values,
                       double *jets) {
    const Derivatives *d = derivatives;
    const size_t size = (size_t)n_fields * (size_t)d->nx * (size_t)d->ntheta;
    memcpy(jets + JET_U * size, values, size * sizeof *values);
    along_x(d, d->first[ALONG_X], n_fields, values, jets + JET_X * size);
    along_x(d, d->second[ALONG_X], n_fields, values, jets + JET_XX * size);
    along_theta(d, d->first[ALONG_THETA], n_fields, values, jets + JET_T * size);
    along_theta(d, d->second[ALONG_THETA], n_fields, values, jets + JET_TT * size);
    along_theta(d, d->first[ALONG_THETA], n_fields, jets + JET_X * size, jets + JET_XT * size);
}
