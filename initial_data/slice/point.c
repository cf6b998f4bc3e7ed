/* A slice at a point. The formulas are in slice_formulas.h. */
#include "core/base/simd.h"
#include "initial_data/slice/slice.h"

typedef SliceTable Hole;
typedef InitialData Data;

#include "initial_data/slice/slice_formulas.h"

/* T_k and its derivative. */
typedef struct {
    double value[TABLE_MOST_ROWS], slope[TABLE_MOST_ROWS];
} Polynomials;

ALWAYS_INLINE void chebyshev(double z, int count, Polynomials *T) {
    T->value[0] = T->slope[1] = 1;
    T->value[1] = z;
    T->slope[0] = 0;
    for (int k = 2; k < count; k++) {
        T->value[k] = 2 * z * T->value[k - 1] - T->value[k - 2];
        T->slope[k] = 2 * z * T->slope[k - 1] - T->slope[k - 2] + 2 * T->value[k - 1];
    }
}

ALWAYS_INLINE Dual sum(const DoubleSeries *series, const Polynomials *radial,
                       const Polynomials *angular) {
    Lanes v = {0}, r = {0}, u = {0};
    for (int j = 0; j < series->columns; j += LANES) {
        Lanes value = {0}, slope = {0};
        const double *row = series->coefficients + j;
        for (int i = 0; i < series->rows; i++, row += series->columns) {
            value += radial->value[i] * *(const Lanes *)row;
            slope += radial->slope[i] * *(const Lanes *)row;
        }
        v += value * *(const Lanes *)(angular->value + j);
        r += slope * *(const Lanes *)(angular->value + j);
        u += value * *(const Lanes *)(angular->slope + j);
    }
    Dual total = {0};
    for (int lane = 0; lane < LANES; lane++)
        total = plus(total, dual(v[lane], r[lane], u[lane]));
    return total;
}

WIDE_IF_POSSIBLE static void sum_all(const Hole *hole, double z, double zeta,
                                     Dual sums[SERIES_COUNT]) {
    Polynomials radial, angular;
    chebyshev(z, hole->most_rows, &radial);
    chebyshev(zeta, hole->most_columns, &angular);
    for (int k = 0; k < SERIES_COUNT; k++)
        sums[k] = sum(&hole->series[k], &radial, &angular);
}

static inline Corrections corrections_at(const Hole *hole, double z, double zeta) {
    Dual q[SERIES_COUNT];
    sum_all(hole, z, zeta, q);
    return (Corrections){q[SERIES_HEIGHT],    q[SERIES_TORTOISE], q[SERIES_AREA], q[SERIES_GIRTH],
                         q[SERIES_AXIS_DRAG], q[SERIES_DRAG],     q[SERIES_PSI]};
}

#define MATRIX(t)                                                                                  \
    {                                                                                              \
        {(t).xx, (t).xy, (t).xz}, {(t).xy, (t).yy, (t).yz}, {                                      \
            (t).xz, (t).yz, (t).zz                                                                 \
        }                                                                                          \
    }

static inline int put_data(Data *data, Tensors tensors, Traces traces, Motion motion) {
    *data = (InitialData){.gamma = MATRIX(tensors.gamma),
                          .K = MATRIX(tensors.curvature),
                          .lapse = motion.lapse,
                          .shift = {motion.shift_x, motion.shift_y, motion.shift_z},
                          .psi = motion.psi,
                          .pi = motion.pi,
                          .chi = traces.chi,
                          .conformal_gamma = MATRIX(tensors.conformal_gamma),
                          .trace_K = traces.trace,
                          .conformal_A = MATRIX(tensors.conformal_a)};
    return 0;
}

double slice_radius(const Slice *slice, const double point[3]) {
    return slice->slicing == SLICING_INGOING
               ? spheroidal_radius(&slice->table, point[0], point[1], point[2])
               : length(point[0], point[1], point[2]);
}

void slice_point(const Slice *slice, double radius, double theta, double point[3]) {
    point[0] = hypot(radius, slice->slicing == SLICING_INGOING ? slice->table.a : 0) * sin(theta);
    point[1] = 0;
    point[2] = radius * cos(theta);
}

bool slice_at(const Slice *slice, const double point[3], InitialData *data) {
    const double x = point[0], y = point[1], z = point[2], radius = slice_radius(slice, point);
    if (!(isfinite(radius) && radius >= innermost(slice->horizon, slice->depth))) {
        for (int k = 0; k < INITIAL_DATA_NUMBERS; k++)
            ((double *)data)[k] = NAN;
        return false;
    }
    if (slice->slicing == SLICING_INGOING)
        return put_ingoing(data, &slice->table, radius, x, y, z) == 0;
    return put_puncture(data, &slice->table, slice->horizon, radius, x, y, z) == 0;
}
