#include "observables/derived/circular_orbit.h"

#include "core/base/keyword.h"
#include "observables/derived/equator.h"

const OrbitColumn ORBIT_NAMES[ORBIT_COLUMNS] = {
    {"radius", 1}, {"frequency", -1},      {"radial_frequency", -1}, {"vertical_frequency", -1},
    {"energy", 0}, {"angular_momentum", 1}};

const char *const SENSE_NAMES[] = {"prograde", "retrograde", NULL};

/* A little further out, a squared frequency would underflow. */
static const double LARGEST_RADIUS = 1e100;

/* The energy grows without bound towards the light ring. With a relative error above this, the
 * orbit may not exist. */
static const double LARGEST_RELATIVE_ERROR = 0.3;

/* The rounding of a field's second derivative by θ, which competes with M/radius. */
static const double ANGULAR_ROUNDING = 1e-14;

typedef struct {
    Units units;
    double radius;
    Sense sense;
} Request;

/* The unit of length, in ρ_H. */
static double unit_of(const Approximation *hole, Units units) {
    return units == UNITS_MASS ? hole->surfaces.mass : 1;
}

static Status read_orbit(const Approximation *hole, const void *what, Readings *readings) {
    const Request *request = what;
    const double radius = request->radius * unit_of(hole, request->units);
    const Geodesic orbit =
        equator_timelike(&hole->metric, equator_find_radius(&hole->metric, radius),
                         sense_sign(request->sense, &hole->surfaces));
    const double frequency = geodesic_frequency(&orbit);
    Reading *of = readings->of;
    of[ORBIT_RADIUS] = reading_plain(0); /* it is an input, and shares no error */
    of[ORBIT_FREQUENCY] = reading_plain(frequency);
    of[ORBIT_RADIAL] =
        reading_rate(geodesic_radial_squared(&orbit), frequency, "the orbit is unstable in radius");
    of[ORBIT_VERTICAL] = geodesic_vertical_rate(&orbit);
    const double distance = fmin(radius / hole->surfaces.mass, EQUATOR_FAR);
    of[ORBIT_VERTICAL].method_error = ANGULAR_ROUNDING * distance * of[ORBIT_VERTICAL].size;
    of[ORBIT_ENERGY] = reading_plain(geodesic_energy(&orbit));
    of[ORBIT_ANGULAR_MOMENTUM] = reading_plain(geodesic_angular_momentum(&orbit));
    for (int i = ORBIT_ENERGY; i <= ORBIT_ANGULAR_MOMENTUM; i++)
        of[i].size *= pow(geodesic_lorentz_factor(&orbit), 2);
    readings->count = ORBIT_COLUMNS;
    for (int i = 0; i < ORBIT_COLUMNS; i++)
        of[i].dimension = ORBIT_NAMES[i].dimension;
    return STATUS_OK;
}

static Status check_radius(const Approximation *hole, Units units, double radius) {
    const double horizon = equator_at(&hole->metric, 0).radius / unit_of(hole, units);
    if (isnan(radius))
        return FAIL(STATUS_BAD_INPUT, "%s is NaN, not a number", KEYWORD("radius"));
    if (radius <= horizon)
        return FAIL(STATUS_BAD_INPUT,
                    "%s %.9g is not outside the horizon, whose equator has sqrt(g_phiphi) = %.9g",
                    KEYWORD("radius"), radius, horizon);
    if (radius > LARGEST_RADIUS)
        return FAIL(STATUS_BAD_INPUT, "%s %.15g is above the limit of %g", KEYWORD("radius"),
                    radius, LARGEST_RADIUS);
    return STATUS_OK;
}

/* NULL if there is an orbit. */
static const char *why_no_orbit(const Measured *momentum) {
    if (isnan(momentum->value))
        return "there is no timelike circular orbit on or inside the light ring";
    if (!(momentum->error <= LARGEST_RELATIVE_ERROR * fabs(momentum->value)))
        return "within the solution's error, this may be on or inside the light ring";
    return NULL;
}

Status circular_orbit(const Approximations *hole, Units units, double radius, Sense sense,
                      Measured found[ORBIT_COLUMNS]) {
    TRY(check_radius(&hole->own, units, radius));
    TRY(approximations_measure(hole, units, read_orbit, &(Request){units, radius, sense}, found));
    found[ORBIT_RADIUS] = (Measured){radius, 0, NULL};
    const char *reason = why_no_orbit(&found[ORBIT_ANGULAR_MOMENTUM]);
    for (int i = ORBIT_FREQUENCY; reason && i < ORBIT_COLUMNS; i++)
        found[i] = measured_absent(reason);
    return STATUS_OK;
}
