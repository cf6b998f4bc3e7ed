#include "solver/regularity/symbol.h"

#include "core/numerics/dense.h"

#include <lapacke.h>
#include <math.h>

enum { ENTRIES = MAX_FIELDS * MAX_FIELDS, WORK_SIZE = 3 * MAX_FIELDS };

/* Rounding can turn a double eigenvalue into a pair at a small angle from the real axis. */
static const double MOST_REAL_ANGLE = 0.05;

/* For the wave vector (k_x, k_θ), from the kernel's Jacobian. Each column holds one field. */
static void set_symbol(const Theory *theory, const double *slopes, double k_x, double k_theta,
                       double *symbol) {
    const int n = theory->physics.n_fields;
    for (int equation = 0; equation < n; equation++)
        for (int field = 0; field < n; field++) {
            const double *by_jet = slopes + equation * jacobian_row_size(theory) + field * JET_SIZE;
            symbol[field * n + equation] = by_jet[JET_XX] * k_x * k_x +
                                           by_jet[JET_XT] * k_x * k_theta +
                                           by_jet[JET_TT] * k_theta * k_theta;
        }
}

double symbol_radial_determinant(const Theory *theory, const KernelPoint *point) {
    const size_t n = (size_t)theory->physics.n_fields;
    double slopes[MAX_JACOBIAN], symbol[ENTRIES];
    theory->jacobian(point, slopes);
    set_symbol(theory, slopes, 1, 0, symbol);
    dense_transpose(n, n, symbol);
    return dense_determinant(n, symbol);
}

double symbol_least_eigenvalue(const Theory *theory, const KernelPoint *point, double direction) {
    const int n = theory->physics.n_fields;
    double slopes[MAX_JACOBIAN], radial[ENTRIES], turned[ENTRIES];
    theory->jacobian(point, slopes);
    set_symbol(theory, slopes, 1, 0, radial);
    set_symbol(theory, slopes, cos(direction), point->y * sin(direction), turned);
    int pivots[MAX_FIELDS];
    double real[MAX_FIELDS], imaginary[MAX_FIELDS], work[WORK_SIZE], least = INFINITY;
    if (LAPACKE_dgesv_work(LAPACK_COL_MAJOR, n, n, radial, n, pivots, turned, n) != 0 ||
        !dense_all_finite((size_t)n * (size_t)n, turned) ||
        LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', 'N', n, turned, n, real, imaginary, NULL, 1, NULL,
                           1, work, WORK_SIZE) != 0)
        return NAN;
    for (int k = 0; k < n; k++)
        least = fmin(least, fabs(imaginary[k]) <= MOST_REAL_ANGLE * fabs(real[k])
                                ? real[k]
                                : hypot(real[k], imaginary[k]));
    return least;
}
