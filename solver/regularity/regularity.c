#include "solver/regularity/regularity.h"

#include "solver/regularity/symbol.h"
#include "solver/regularity/tuning.h"

#include <math.h>
#include <string.h>

static double regularity_at(const Theory *theory, const State *state, double theta) {
    Jet fields[MAX_FIELDS];
    series_at(&state->series, HORIZON_OFFSET, theta, fields);
    KernelPoint point = theory_point(theory, state->parameters, HORIZON_OFFSET, theta, fields);
    const double actual = symbol_radial_determinant(theory, &point);
    point.parameters.strength = 0;
    memset(point.field + FIELD_MATTER, 0, MAX_MATTER * sizeof(Jet));
    theory_couple(theory, &point);
    const double ratio = actual / symbol_radial_determinant(theory, &point);
    return isnan(ratio) ? -INFINITY : ratio;
}

double regularity_angle(int index, int count) {
    return fmax(AXIS_OFFSET, M_PI_2 - M_PI_2 * index / (count - 1));
}

/* By golden section, between two angles that enclose one minimum. */
static double least_between(const Theory *theory, const State *state, double a, double b) {
    const double golden = (sqrt(5) - 1) / 2;
    double inner = a + golden * (b - a), least = regularity_at(theory, state, inner);
    for (int i = 0; i < REGULARITY_SECTIONS; i++) {
        const double other = a + b - inner, value = regularity_at(theory, state, other);
        const double worse = value < least ? inner : other;
        inner = value < least ? other : inner;
        least = fmin(least, value);
        *((worse - inner) * (b - a) > 0 ? &b : &a) = worse;
    }
    return least;
}

/* Whether a minimum lies beside this sample. The profile is even about both ends, so there three
 * values tell whether it curves down. */
static bool is_near_a_minimum(const Regularity *profile, int j) {
    const double *at = profile->at + j;
    if (j > 0 && j < profile->count - 1)
        return at[0] < at[-1] && at[0] <= at[1];
    const int inwards = j == 0 ? 1 : -1;
    return at[0] <= at[inwards] && 16 * (at[inwards] - at[0]) < at[2 * inwards] - at[0];
}

Regularity regularity_if_below(const Theory *theory, const State *state, double worry) {
    const int intervals = REGULARITY_FEWEST_ANGLES - 1, ntheta = state->series.ntheta;
    const int wanted =
        ntheta <= REGULARITY_COARSE_NODES
            ? intervals
            : intervals * ((REGULARITY_ANGLES_PER_NODE * ntheta - 1) / intervals + 1);
    Regularity profile = {.count = (int)fmin(REGULARITY_MOST_ANGLES, wanted + 1)};
    for (int j = 0; j < profile.count; j++) {
        profile.at[j] = regularity_at(theory, state, regularity_angle(j, profile.count));
        profile.lowest = profile.at[j] < profile.at[profile.lowest] ? j : profile.lowest;
    }
    const int last = profile.count - 1;
    profile.least = profile.at[profile.lowest];
    for (int j = 0; ntheta > 1 && j <= last; j++)
        if (profile.at[j] < fmin(worry, profile.least + REGULARITY_RIVAL) &&
            is_near_a_minimum(&profile, j))
            profile.least =
                fmin(profile.least,
                     least_between(theory, state, regularity_angle(j - (j > 0), profile.count),
                                   regularity_angle(j + (j < last), profile.count)));
    return profile;
}

Regularity regularity(const Theory *theory, const State *state) {
    return regularity_if_below(theory, state, INFINITY);
}
