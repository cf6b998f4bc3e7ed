#include "core/measure/orbits.h"
#include "core/numerics/quadrature.h"
#include "observables/derived/equator.h"
#include "observables/derived/quadrupole.h"

enum { ISCO_ENERGY, ISCO_ANGULAR_MOMENTUM, ISCO_VERTICAL, ISCO_SIZE };
enum { RING_IMPACT_PARAMETER, RING_LYAPUNOV, RING_SIZE };

/* Each kind of orbit has its numbers once for each Sense. */
enum {
    QUADRUPOLE,
    POLAR_CIRCUMFERENCE,
    EQUATORIAL_CIRCUMFERENCE,
    ERGOSPHERE_RADIUS,
    ISCOS,
    RINGS = ISCOS + 2 * ISCO_SIZE
};

const DerivedName DERIVED_NAMES[RINGS + 2 * RING_SIZE] = {
    {"quadrupole", 3},
    {"horizon_polar_circumference", 1},
    {"horizon_equatorial_circumference", 1},
    {"ergosphere_radius", 1},
    {"isco_prograde_energy", 0},
    {"isco_prograde_angular_momentum", 1},
    {"isco_prograde_vertical_frequency", -1},
    {"isco_retrograde_energy", 0},
    {"isco_retrograde_angular_momentum", 1},
    {"isco_retrograde_vertical_frequency", -1},
    {"light_ring_prograde_impact_parameter", 1},
    {"light_ring_prograde_lyapunov", -1},
    {"light_ring_retrograde_impact_parameter", 1},
    {"light_ring_retrograde_lyapunov", -1},
};

static void read_shape(const Metric *metric, Reading *readings) {
    const int n = quadrature_angles(metric->angular_modes);
    double theta[QUADRATURE_MOST_ANGLES], weight[QUADRATURE_MOST_ANGLES], quarter = 0;
    quadrature_gauss(n, 0, M_PI_2, theta, weight);
    for (int j = 0; j < n; j++) {
        Jet barred[MAX_FIELDS];
        metric_barred(metric, 0, theta[j], barred);
        quarter += weight[j] * sqrt(barred[FIELD_M].u / barred[FIELD_F].u);
    }
    readings[POLAR_CIRCUMFERENCE] = reading_plain(4 * quarter);
    readings[EQUATORIAL_CIRCUMFERENCE] = reading_plain(2 * M_PI * equator_at(metric, 0).radius);
    readings[ERGOSPHERE_RADIUS] =
        reading_plain(equator_at(metric, equator_find_ergosurface(metric)).radius);
}

static Status read_orbits(const Version *version, Sense sense, Reading *isco, Reading *ring) {
    const Metric *metric = &version->metric;
    const int sign = sense == SENSE_PROGRADE ? version->prograde : -version->prograde;
    Orbit orbit;
    TRY(orbit_find(metric, version->mass, ORBIT_ISCO, sign, &orbit));
    const Geodesic matter = orbit.geodesic;
    isco[ISCO_ENERGY] = reading_plain(geodesic_energy(&matter));
    isco[ISCO_ANGULAR_MOMENTUM] = reading_plain(geodesic_angular_momentum(&matter));
    isco[ISCO_VERTICAL] =
        reading_rate(geodesic_vertical_squared(&matter), geodesic_frequency(&matter),
                     "the orbit is unstable out of its plane");
    TRY(orbit_find(metric, version->mass, ORBIT_LIGHT_RING, sign, &orbit));
    const Geodesic light = orbit.geodesic;
    ring[RING_IMPACT_PARAMETER] = reading_plain(geodesic_impact_parameter(&light));
    ring[RING_LYAPUNOV] = reading_rate(-geodesic_radial_squared(&light), geodesic_frequency(&light),
                                       "the light ring is stable");
    return STATUS_OK;
}

static Status read_all(const Version *version, Units units, const void *unused, Reading *readings) {
    (void)unused;
    quadrupole_measure(&version->metric, version->mass, &readings[QUADRUPOLE]);
    read_shape(&version->metric, readings);
    for (Sense sense = SENSE_PROGRADE; sense <= SENSE_RETROGRADE; sense++)
        TRY(read_orbits(version, sense, readings + ISCOS + sense * ISCO_SIZE,
                        readings + RINGS + sense * RING_SIZE));
    for (int i = 0; i < DERIVED_COUNT; i++)
        readings[i] =
            reading_in(version_unit(version, units), DERIVED_NAMES[i].dimension, readings[i]);
    return STATUS_OK;
}

Status derived_observables(const Derived *hole, Units units, Measured found[DERIVED_COUNT]) {
    TRY(versions_measure(hole, units, read_all, NULL, DERIVED_COUNT, found));
    for (int i = 0; i < DERIVED_COUNT; i++)
        if (!found[i].absent && !(isfinite(found[i].value) && isfinite(found[i].error)))
            found[i] = measured_absent("the metric gives it no finite value");
    return STATUS_OK;
}
