/* The functions of bonnet.h over NumPy's arrays, where a loop in Python would be slow. Each stops
 * at the first point that is refused. A table of named numbers is values[name][point]. */
#include "library/bonnet.h"

#include <stdbool.h>

static void scatter(const double *found, int names, size_t count, double *values) {
    for (int k = 0; k < names; k++)
        values[(size_t)k * count] = found[k];
}

/* Fills `g` or else `dg`, whichever is not NULL. */
int bonnet_loop_metric(const bonnet_hole *hole, const char *units, const char *coordinates,
                       size_t count, const double *radius, const double *theta, double (*g)[4][4],
                       double (*dg)[4][4][4]) {
    int status = BONNET_OK;
    double unused[4][4];
    for (size_t i = 0; i < count && status == BONNET_OK; i++)
        status = bonnet_metric_in(hole, units, coordinates, radius[i], theta[i], g ? g[i] : unused,
                                  g ? NULL : dg[i]);
    return status;
}

int bonnet_loop_fields(const bonnet_hole *hole, int names, size_t count, const double *x,
                       const double *theta, double *values) {
    int status = BONNET_OK;
    double found[names + 1];
    for (size_t i = 0; i < count && status == BONNET_OK; i++) {
        status = bonnet_fields(hole, x[i], theta[i], found, names);
        scatter(found, names, count, values + i);
    }
    return status;
}

/* An observable that the hole lacks is NaN, and no failure. */
int bonnet_loop_numbers(const bonnet_hole *hole, const char *units, double *values,
                        double *errors) {
    int status = bonnet_observable(hole, "mass", units, values, errors);
    const char *name = NULL;
    for (int k = 0; status == BONNET_OK && (name = bonnet_observable_name(hole, k)); k++) {
        status = bonnet_observable(hole, name, units, values + k, errors + k);
        status = status == BONNET_BAD_INPUT ? BONNET_OK : status;
    }
    return status;
}

/* `noted` is left with the last orbit that has a note, for the caller to close. */
int bonnet_loop_orbits(const bonnet_hole *hole, const char *units, const char *sense, size_t count,
                       const double *radius, double *values, double *errors,
                       bonnet_result **noted) {
    int status = BONNET_OK;
    for (size_t i = 0; i < count && status == BONNET_OK; i++) {
        bonnet_result *orbit = NULL;
        status = bonnet_orbit(hole, units, sense, radius[i], &orbit);
        for (int k = 0; bonnet_result_name(orbit, k); k++) {
            const size_t at = (size_t)k * count + i;
            (void)bonnet_result_number(orbit, bonnet_result_name(orbit, k), values + at,
                                       errors + at);
        }
        const bool has_note = bonnet_result_note(orbit, 0);
        bonnet_result_close(has_note ? *noted : orbit);
        *noted = has_note ? orbit : *noted;
    }
    return status;
}

/* A point that is refused is NaN, and no failure. */
void bonnet_loop_slice(const bonnet_slice *slice, size_t count, const double *x, const double *y,
                       const double *z, bonnet_initial_data *data) {
    for (size_t i = 0; i < count; i++)
        (void)bonnet_slice_at(slice, x[i], y[i], z[i], data + i);
}

/* `curve` is bonnet_lookup_edge or bonnet_lookup_onset. */
void bonnet_loop_curve(const bonnet_atlas *atlas, double (*curve)(const bonnet_atlas *, double),
                       size_t count, const double *spin, double *alpha_m2) {
    for (size_t i = 0; i < count; i++)
        alpha_m2[i] = curve(atlas, spin[i]);
}

void bonnet_loop_covers(const bonnet_atlas *atlas, size_t count, const double *alpha_m2,
                        const double *spin, bool *covered) {
    for (size_t i = 0; i < count; i++)
        covered[i] = bonnet_lookup_covers(atlas, alpha_m2[i], spin[i]);
}

/* In these two, a hole outside the atlas is NaN and no failure. */
void bonnet_loop_observables(const bonnet_atlas *atlas, int names, size_t count,
                             const double *alpha_m2, const double *spin, double *values) {
    double found[names + 1];
    for (size_t i = 0; i < count; i++) {
        (void)bonnet_lookup_observables(atlas, alpha_m2[i], spin[i], found, names);
        scatter(found, names, count, values + i);
    }
}

int bonnet_loop_ringdown(const bonnet_atlas *atlas, const char *family, int l, int m, int n,
                         size_t count, const double *alpha_m2, const double *spin,
                         double (*omega)[2]) {
    for (size_t i = 0; i < count; i++) {
        const int status =
            bonnet_lookup_ringdown(atlas, alpha_m2[i], spin[i], family, l, m, n, omega[i]);
        if (status != BONNET_OK && status != BONNET_OUTSIDE)
            return status;
    }
    return BONNET_OK;
}
