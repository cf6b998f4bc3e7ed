#include "solver/regularity.h"

#include <gsl/gsl_linalg.h>

/* The kernel divides by x and sin θ, so stay just off the horizon and the axis. */
static const double OFFSET = 1e-4;
enum { ANGLES = 12 };

static double determinant(const Theory *theory, const KernelPoint *point) {
    const int n = theory->physics.n_fields;
    double slopes[MAX_JACOBIAN], entries[MAX_FIELDS * MAX_FIELDS];
    theory->jacobian(point, slopes);
    for (int k = 0; k < n; k++)
        for (int l = 0; l < n; l++)
            entries[k * n + l] = slopes[k * jacobian_row_size(theory) + l * JET_SIZE + JET_XX];
    gsl_matrix_view matrix = gsl_matrix_view_array(entries, (size_t)n, (size_t)n);
    size_t order[MAX_FIELDS];
    gsl_permutation permutation = {(size_t)n, order};
    int sign = 0;
    gsl_linalg_LU_decomp(&matrix.matrix, &permutation, &sign);
    return gsl_linalg_LU_det(&matrix.matrix, sign);
}

double regularity(const Theory *theory, const State *state) {
    const int angles = state->series.ntheta == 1 ? 0 : ANGLES;
    double least = INFINITY;
    for (int j = 0; j <= angles; j++) {
        const double theta = fmax(10 * OFFSET, M_PI_2 * (ANGLES - j) / ANGLES);
        Jet fields[MAX_FIELDS];
        series_at(&state->series, OFFSET, theta, fields);
        KernelPoint point = theory_point(theory, state->strength, OFFSET, theta, fields);
        const double actual = determinant(theory, &point);
        point.strength = 0;
        const double ratio = actual / determinant(theory, &point);
        if (!(ratio >= least))
            least = isnan(ratio) ? -INFINITY : ratio;
    }
    return least;
}
