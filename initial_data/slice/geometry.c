#include "initial_data/slice/geometry.h"

#include "initial_data/slice/tuning.h"

/* Centred, and of sixth order. */
enum { REACH = 3 };
static const double FIRST[REACH] = {3.0 / 4, -3.0 / 20, 1.0 / 60};
static const double SECOND[REACH] = {3.0 / 2, -3.0 / 20, 1.0 / 90};

typedef struct {
    double step;
    InitialData first[3], second[3][3];
    double christoffel[3][3][3], lowered[3][3][3];
} Derivatives;

static void accumulate(InitialData *sum, double weight, const InitialData *a, double sign,
                       const InitialData *b) {
    for (int k = 0; k < INITIAL_DATA_NUMBERS; k++)
        ((double *)sum)[k] += weight * (((const double *)a)[k] + sign * ((const double *)b)[k]);
}

double geometry_singular_radius(const Slice *slice) {
    return slice->horizon - SINGULARITY_PER_DEPTH * slice->depth;
}

/* The distance from Kerr's ring falls as r²/a. */
static double step_at(const Slice *slice, double radius) {
    const double ring = slice->slicing == SLICING_INGOING ? fabs(slice->table.a) : 0;
    return fmin(STENCIL_STEP * radius * radius / fmax(radius, ring),
                STEP_NEAR_SINGULARITY * (radius - geometry_singular_radius(slice)));
}

/* Along axis i if j = i, and else along the diagonal between the two. */
static void differentiate(const Slice *slice, const double point[3], const InitialData *centre,
                          int i, int j, Derivatives *d) {
    const double step = d->step;
    for (int n = 0; n < REACH; n++)
        for (int sign = -1; sign <= 1; sign += 2) {
            double moved[3] = {point[0], point[1], point[2]};
            moved[i] = point[i] + sign * (n + 1) * step;
            moved[j] = point[j] + sign * (n + 1) * step;
            InitialData there;
            (void)slice_at(slice, moved, &there);
            accumulate(&d->second[i][j], SECOND[n] / (step * step), &there, -1, centre);
            if (i == j)
                accumulate(&d->first[i], sign * FIRST[n] / step, &there, -1, centre);
        }
}

static void find_derivatives(const Slice *slice, const double point[3], const InitialData *centre,
                             Derivatives *d) {
    FOR_PAIRS(i, j) {
        if (i <= j)
            differentiate(slice, point, centre, i, j, d);
    }
    FOR_PAIRS(i, j) {
        if (i >= j)
            continue;
        accumulate(&d->second[j][i], 0.5, &d->second[i][j], -1, &d->second[i][i]);
        accumulate(&d->second[j][i], -0.5, &d->second[j][j], 0, &d->second[j][j]);
        d->second[i][j] = d->second[j][i];
    }
}

static void invert(double g[3][3], double inverse[3][3]) {
    FOR_PAIRS(i, j) {
        inverse[i][j] = g[(i + 1) % 3][(j + 1) % 3] * g[(i + 2) % 3][(j + 2) % 3] -
                        g[(i + 1) % 3][(j + 2) % 3] * g[(i + 2) % 3][(j + 1) % 3];
    }
    const double determinant =
        g[0][0] * inverse[0][0] + g[0][1] * inverse[0][1] + g[0][2] * inverse[0][2];
    FOR_PAIRS(i, j) {
        inverse[i][j] /= determinant;
    }
}

static void connect(const SliceGeometry *geometry, Derivatives *d) {
    FOR_PAIRS(i, j) {
        for (int k = 0; k < 3; k++)
            d->lowered[k][i][j] =
                (d->first[i].gamma[k][j] + d->first[j].gamma[k][i] - d->first[k].gamma[i][j]) / 2;
        FOR_PAIRS(k, l) {
            d->christoffel[k][i][j] += geometry->inverse[k][l] * d->lowered[l][i][j];
        }
    }
}

static double riemann(const Derivatives *d, int i, int j, int k, int l) {
    double sum = (d->second[j][k].gamma[i][l] + d->second[i][l].gamma[j][k] -
                  d->second[i][k].gamma[j][l] - d->second[j][l].gamma[i][k]) /
                 2;
    for (int m = 0; m < 3; m++)
        sum += d->lowered[m][j][k] * d->christoffel[m][i][l] -
               d->lowered[m][j][l] * d->christoffel[m][i][k];
    return sum;
}

void geometry_at(const Slice *slice, const double point[3], SliceGeometry *geometry) {
    Slice unbounded = *slice;
    unbounded.depth = INFINITY;
    *geometry = (SliceGeometry){0};
    const InitialData *data = &geometry->data;
    (void)slice_at(&unbounded, point, &geometry->data);
    Derivatives d = {.step = step_at(slice, slice_radius(slice, point))};
    find_derivatives(&unbounded, point, data, &d);
    invert(geometry->data.gamma, geometry->inverse);
    connect(geometry, &d);
    FOR_PAIRS(i, j) {
        geometry->d_psi[i] = d.first[i].psi;
        geometry->d_pi[i] = d.first[i].pi;
        geometry->dd_psi[i][j] = d.second[i][j].psi;
        for (int k = 0; k < 3; k++) {
            geometry->dd_psi[i][j] -= d.christoffel[k][i][j] * d.first[k].psi;
            geometry->d_K[k][i][j] = d.first[k].K[i][j];
        }
        FOR_PAIRS(k, l) {
            geometry->ricci[i][j] += geometry->inverse[k][l] * riemann(&d, k, i, l, j);
            geometry->d_K[k][i][j] -=
                d.christoffel[l][k][i] * data->K[l][j] + d.christoffel[l][k][j] * data->K[i][l];
        }
    }
}
