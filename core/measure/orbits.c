#include "core/measure/orbits.h"

#include "core/base/arena.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>

/* Heights are ρ − 1. Kerr's orbits lie below 8 M, and the search starts at this many masses. It
 * doubles until it is outside the orbit, and then steps inwards. */
static const double FIRST_HEIGHT = 16, INWARD_STEP = 0.8, LEAST_HEIGHT = 1e-3;
enum { MOST_DOUBLINGS = 6, MOST_ITERATIONS = 200 };

/* A few units in the last place of ln ρ. */
static const double ABSOLUTE_GOAL = 1e-15, RELATIVE_GOAL = 2e-15;

typedef struct {
    const char *name;
    double (*condition)(const Equator *equator, int sign); /* positive outside the orbit */
    const Metric *metric;
    int sign;
    bool broken;
} Search;

int sense_sign(Sense sense, const Surfaces *surfaces) {
    return (surfaces->angular_momentum < 0) == (sense == SENSE_PROGRADE) ? -1 : 1;
}

static double radial_stability(const Equator *equator, int sign) {
    const Geodesic orbit = geodesic_timelike(equator, sign);
    if (isnan(orbit.speed))
        return -1; /* no timelike circular orbit here, so certainly no stable one */
    /* Without its factor (N/h)², it is close to a line. */
    return geodesic_radial_squared(&orbit) * pow(equator->h / equator->lapse, 2);
}

static double condition(const Search *search, double log_rho) {
    const Equator equator = equator_at(search->metric, log_rho);
    return search->condition(&equator, search->sign);
}

static bool bracket(const Search *search, double height, double *inner, double *outer) {
    for (int doublings = 0; !(condition(search, log1p(height)) > 0); doublings++) {
        if (doublings == MOST_DOUBLINGS)
            return false;
        height *= 2;
    }
    *inner = log1p(height);
    double value = 1;
    while (value > 0 && height * INWARD_STEP > LEAST_HEIGHT) {
        height *= INWARD_STEP;
        *outer = *inner;
        *inner = log1p(height);
        value = condition(search, *inner);
    }
    return value <= 0;
}

/* GSL's error handler, which may abort, hears of a failed allocation and of a value that is not
 * finite. So the solver's state is ours, and such a value ends the search as a zero. */
static double finite_condition(double log_rho, void *context) {
    Search *search = context;
    const double value = condition(search, log_rho);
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
    for (int i = 0; i < MOST_ITERATIONS && state == GSL_CONTINUE; i++)
        state = gsl_root_fsolver_iterate(&solver) || search->broken
                    ? GSL_FAILURE
                    : gsl_root_test_interval(solver.x_lower, solver.x_upper, ABSOLUTE_GOAL,
                                             RELATIVE_GOAL);
    *log_rho = solver.root;
    arena_free(&arena);
    return state == GSL_SUCCESS ? STATUS_OK
                                : FAIL(STATUS_FAILED, "an orbit's root did not converge");
}

static Status find(Search search, double height, Equator *found) {
    double inner = 0, outer = 0, log_rho = 0;
    if (!bracket(&search, height, &inner, &outer))
        return FAIL(STATUS_FAILED, "found no %s outside the horizon", search.name);
    TRY(polish(&search, inner, outer, &log_rho));
    *found = equator_at(search.metric, log_rho);
    return STATUS_OK;
}

Status orbits_find(const Metric *metric, const Surfaces *surfaces, Sense sense, Geodesic *isco,
                   Geodesic *light_ring) {
    const int sign = sense_sign(sense, surfaces);
    Equator equator;
    TRY(find((Search){"ISCO", radial_stability, metric, sign, false}, FIRST_HEIGHT * surfaces->mass,
             &equator));
    *isco = geodesic_timelike(&equator, sign);
    /* Every orbit outside the ISCO is timelike, so no light ring lies there. */
    light_ring->speed = sign;
    return find((Search){"light ring", geodesic_light_drift, metric, sign, false},
                expm1(equator.log_rho), &light_ring->at);
}
