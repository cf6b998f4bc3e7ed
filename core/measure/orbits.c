#include "core/measure/orbits.h"

#include "core/base/arena.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

typedef struct {
    const Metric *metric;
    OrbitKind kind;
    int sense;
    bool broken;
} Search;

/* Positive outside the orbit sought. */
static double condition(double log_rho, const Search *search) {
    const Equator equator = equator_at(search->metric, log_rho);
    if (search->kind == ORBIT_LIGHT_RING)
        return geodesic_light_drift(&equator, search->sense);
    const Geodesic orbit = geodesic_timelike(&equator, search->sense);
    if (isnan(orbit.speed))
        return -1; /* no timelike circular orbit here, so certainly no stable one */
    /* Without its factor (N/h)², it is close to a line. */
    return geodesic_radial_squared(&orbit) * pow(equator.h / equator.lapse, 2);
}

static bool bracket(const Search *search, double mass, double *inner, double *outer) {
    double height = 16 * mass; /* ρ − 1; Kerr's orbits lie below 8 M */
    for (int i = 0; i < 6 && !(condition(log1p(height), search) > 0); i++)
        height *= 2;
    *inner = *outer = log1p(height);
    for (int i = 0; height > 1e-3; i++) {
        const double value = condition(*inner, search);
        if (!(value > 0))
            return i > 0 && value <= 0;
        *outer = *inner;
        height *= 0.8;
        *inner = log1p(height);
    }
    return false;
}

/* GSL's error handler, which may abort, hears of a failed allocation and of a value that is not
 * finite. So the solver's state is ours, and such a value ends the search as a zero. */
static double finite_condition(double log_rho, void *context) {
    Search *search = context;
    const double value = condition(log_rho, search);
    search->broken |= !isfinite(value);
    return search->broken ? 0 : value;
}

static Status polish(Search *search, double inner, double outer, double *log_rho) {
    Arena arena = {0};
    gsl_root_fsolver solver = {.type = gsl_root_fsolver_brent,
                               .state = arena_alloc(&arena, 1, gsl_root_fsolver_brent->size)};
    TRY(arena_status(&arena));
    gsl_function function = {finite_condition, search};
    int state = gsl_root_fsolver_set(&solver, &function, inner, outer) ? GSL_FAILURE : GSL_CONTINUE;
    for (int i = 0; i < 200 && state == GSL_CONTINUE; i++)
        state = gsl_root_fsolver_iterate(&solver) || search->broken
                    ? GSL_FAILURE
                    : gsl_root_test_interval(solver.x_lower, solver.x_upper, 1e-15, 2e-15);
    *log_rho = solver.root;
    arena_free(&arena);
    return state == GSL_SUCCESS ? STATUS_OK
                                : FAIL(STATUS_FAILED, "an orbit's root did not converge");
}

Status orbit_find(const Metric *metric, double mass, OrbitKind kind, int sense, Orbit *orbit) {
    Search search = {metric, kind, sense, false};
    double inner = 0, outer = 0;
    if (!bracket(&search, mass, &inner, &outer))
        return FAIL(STATUS_FAILED, "found no %s outside the horizon",
                    kind == ORBIT_ISCO ? "ISCO" : "light ring");
    double log_rho = 0;
    TRY(polish(&search, inner, outer, &log_rho));
    const Equator equator = equator_at(metric, log_rho);
    const Geodesic found =
        kind == ORBIT_ISCO ? geodesic_timelike(&equator, sense) : (Geodesic){equator, sense};
    *orbit = (Orbit){-expm1(-log_rho), equator.radius, geodesic_frequency(&found), found};
    return STATUS_OK;
}
