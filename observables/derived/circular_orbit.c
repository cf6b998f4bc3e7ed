#include "core/base/keyword.h"
#include "observables/derived/equator.h"
#include "observables/derived/versions.h"

enum { RADIUS, FREQUENCY, RADIAL, VERTICAL, ENERGY, ANGULAR_MOMENTUM };

const DerivedName ORBIT_NAMES[ORBIT_COLUMNS] = {
    {"radius", 1}, {"frequency", -1},      {"radial_frequency", -1}, {"vertical_frequency", -1},
    {"energy", 0}, {"angular_momentum", 1}};

const char *const SENSE_NAMES[] = {"prograde", "retrograde", NULL};

/* A little further out, a squared frequency would underflow. */
static const double LARGEST_RADIUS = 1e100;

/* The energy grows without bound towards the light ring. With a relative error above this, the
 * orbit may not exist. */
static const double DOUBTFUL = 0.3;

/* The rounding of a field's second derivative by θ, which competes with M/radius. */
static const double ANGULAR_ROUNDING = 1e-14;

typedef struct {
    double radius;
    Sense sense;
} Request;

static Status read_orbit(const Version *version, Units units, const void *what, Reading *readings) {
    const Request *request = what;
    const double unit = version_unit(version, units);
    const int sign = request->sense == SENSE_PROGRADE ? version->prograde : -version->prograde;
    const double place = equator_find_radius(&version->metric, request->radius * unit);
    const Geodesic orbit = equator_timelike(&version->metric, place, sign);
    const double frequency = geodesic_frequency(&orbit);
    readings[FREQUENCY] = reading_plain(frequency);
    readings[RADIAL] =
        reading_rate(geodesic_radial_squared(&orbit), frequency, "the orbit is unstable in radius");
    readings[VERTICAL] = reading_rate(geodesic_vertical_squared(&orbit), frequency,
                                      "the orbit is unstable out of its plane");
    const double distance = fmin(request->radius * unit / version->mass, EQUATOR_FAR);
    readings[VERTICAL].doubt = ANGULAR_ROUNDING * distance * readings[VERTICAL].size;
    readings[ENERGY] = reading_plain(geodesic_energy(&orbit));
    readings[ANGULAR_MOMENTUM] = reading_plain(geodesic_angular_momentum(&orbit));
    for (int i = ENERGY; i <= ANGULAR_MOMENTUM; i++)
        readings[i].size *= pow(geodesic_lorentz_factor(&orbit), 2);
    for (int i = FREQUENCY; i < ORBIT_COLUMNS; i++)
        readings[i] = reading_in(unit, ORBIT_NAMES[i].dimension, readings[i]);
    readings[RADIUS] = (Reading){.value = request->radius};
    return STATUS_OK;
}

static Status check_radius(const Version *version, Units units, double radius) {
    const double horizon = equator_at(&version->metric, 0).radius / version_unit(version, units);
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
    if (!(momentum->error <= DOUBTFUL * fabs(momentum->value)))
        return "within the solution's error, this may be on or inside the light ring";
    return NULL;
}

Status derived_orbit(const Derived *hole, Units units, double radius, Sense sense,
                     Measured found[ORBIT_COLUMNS]) {
    TRY(check_radius(hole->is_fit ? &hole->fit : &hole->best, units, radius));
    const Request request = {radius, sense};
    TRY(versions_measure(hole, units, read_orbit, &request, ORBIT_COLUMNS, found));
    const char *reason = why_no_orbit(&found[ANGULAR_MOMENTUM]);
    for (int i = FREQUENCY; reason && i < ORBIT_COLUMNS; i++)
        found[i] = measured_absent(reason);
    return STATUS_OK;
}
