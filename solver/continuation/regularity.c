#include "solver/continuation/regularity.h"

#include "core/numerics/dense.h"
#include "solver/continuation/tuning.h"

#include <math.h>
#include <string.h>

static double determinant(const Theory *theory, const KernelPoint *point) {
    const int n = theory->physics.n_fields;
    double slopes[MAX_JACOBIAN], entries[MAX_FIELDS * MAX_FIELDS];
    theory->jacobian(point, slopes);
    for (int k = 0; k < n; k++)
        for (int l = 0; l < n; l++)
            entries[k * n + l] = slopes[k * jacobian_row_size(theory) + l * JET_SIZE + JET_XX];
    return dense_determinant((size_t)n, entries);
}

double regularity_angle(int index) {
    return fmax(AXIS_OFFSET, M_PI_2 - M_PI_2 * index / (REGULARITY_ANGLES - 1));
}

Regularity regularity(const Theory *theory, const State *state) {
    Regularity profile = {.least = INFINITY};
    for (int j = 0; j < REGULARITY_ANGLES; j++) {
        const double theta = regularity_angle(j);
        Jet fields[MAX_FIELDS];
        series_at(&state->series, HORIZON_OFFSET, theta, fields);
        KernelPoint point = theory_point(theory, state->parameters, HORIZON_OFFSET, theta, fields);
        const double actual = determinant(theory, &point);
        point.parameters.strength = 0;
        memset(point.field + FIELD_MATTER, 0, MAX_MATTER * sizeof(Jet));
        theory_couple(theory, &point);
        const double ratio = actual / determinant(theory, &point);
        profile.at[j] = isnan(ratio) ? -INFINITY : ratio;
        profile.least = fmin(profile.least, profile.at[j]);
    }
    return profile;
}
