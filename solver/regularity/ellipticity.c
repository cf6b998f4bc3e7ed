#include "solver/regularity/ellipticity.h"

#include "core/numerics/blas.h"
#include "solver/equations/hair.h"
#include "solver/regularity/symbol.h"
#include "solver/regularity/tuning.h"

#include <math.h>

/* The fractions of the way along x and θ, as the nodes are spaced, and of a half turn. */
enum { BY_DIRECTION = ALONG_THETA + 1, COORDINATES };

typedef struct {
    double at[COORDINATES], value;
} Sample;

typedef struct {
    const Theory *theory;
    const State *state;
    double spacing[COORDINATES];
} Scan;

static bool keep_if_lower(const Scan *scan, Sample trial, Sample *least) {
    const Series *series = &scan->state->series;
    const double x = fmax(HORIZON_OFFSET, axis_point(&series->axis[ALONG_X], trial.at[ALONG_X]));
    const double theta =
        fmax(AXIS_OFFSET, axis_point(&series->axis[ALONG_THETA], trial.at[ALONG_THETA]));
    Jet fields[MAX_FIELDS];
    series_at(series, x, theta, fields);
    const KernelPoint point = theory_point(scan->theory, scan->state->parameters, x, theta, fields);
    trial.value = symbol_least_eigenvalue(scan->theory, &point, M_PI * trial.at[BY_DIRECTION]);
    if (!(trial.value < least->value))
        return false;
    *least = trial;
    return true;
}

static bool try_move(const Scan *scan, int coordinate, double share, Sample *least) {
    const double last[] = {1 - scan->spacing[ALONG_X], 1, 1};
    Sample trial = *least;
    double *moved = &trial.at[coordinate];
    *moved = fmin(last[coordinate], fmax(0, *moved + share * scan->spacing[coordinate]));
    return *moved != least->at[coordinate] && keep_if_lower(scan, trial, least);
}

/* A compass search, whose steps halve whenever none of them helps. What a step can still gain goes
 * as its square. */
static double descend(const Scan *scan, Sample least) {
    double share = 0.5;
    for (int round = 0; round < ELLIPTICITY_MOST_ROUNDS &&
                        share * share > fmax(ELLIPTICITY_FINEST,
                                             ELLIPTICITY_PRECISION * least.value * least.value);
         round++) {
        bool moved = false;
        for (int c = 0; c < COORDINATES; c++)
            moved |= try_move(scan, c, share, &least) || try_move(scan, c, -share, &least);
        share /= moved ? 1 : 2;
    }
    return least.value;
}

static int intervals(const Series *series, Direction direction) {
    return (int)fmax(ELLIPTICITY_FEWEST_INTERVALS[direction],
                     series->grid.along[direction].n / ELLIPTICITY_NODES_PER_SAMPLE[direction]);
}

Status ellipticity(const Theory *theory, const State *state, double *least) {
    const int radii = intervals(&state->series, ALONG_X),
              angles = intervals(&state->series, ALONG_THETA);
    const Scan scan = {theory, state, {1.0 / radii, 1.0 / angles, ELLIPTICITY_TURN}};
    /* The horizon and the exterior often have a minimum each. */
    Sample on_horizon = {.value = 1}, outside = {.value = 1};
    TRY(blas_enter());
    for (int i = 0; i < radii; i++)
        for (int j = 0; j <= angles; j++)
            keep_if_lower(&scan, (Sample){.at = {(double)i / radii, (double)j / angles, 0.5}},
                          i ? &outside : &on_horizon);
    *least = fmin(descend(&scan, on_horizon), descend(&scan, outside));
    blas_leave();
    return STATUS_OK;
}

static bool weakens_fast(const Theory *theory, double strength) {
    const double curvature = theory_at_zero(theory, 2);
    return strength * curvature < 0 &&
           fabs(curvature) > FAST_WEAKENING * fabs(theory_at_zero(theory, 1));
}

bool ellipticity_matters(const Theory *theory, const State *state) {
    return state->series.ntheta > 1 && theory->strength_in_equations &&
           (theory_scalarizes(theory) || !theory_turns_once(theory) ||
            weakens_fast(theory, state->parameters.strength));
}
