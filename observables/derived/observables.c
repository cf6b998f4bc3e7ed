#include "observables/derived/observables.h"

#include "core/measure/declared.h"
#include "core/numerics/quadrature.h"
#include "observables/derived/equator.h"
#include "observables/derived/quadrupole.h"

static Reading quadrupole(const Geometry *hole) {
    return quadrupole_measure(hole->metric, hole->surfaces->mass);
}

static Reading polar_circumference(const Geometry *hole) {
    const int n = quadrature_angles(hole->metric->angular_modes);
    double theta[QUADRATURE_MOST_ANGLES], weight[QUADRATURE_MOST_ANGLES], quarter = 0;
    quadrature_gauss(n, 0, M_PI_2, theta, weight);
    for (int j = 0; j < n; j++) {
        Jet barred[MAX_FIELDS];
        metric_barred(hole->metric, 0, theta[j], barred);
        quarter += weight[j] * sqrt(barred[FIELD_M].u / barred[FIELD_F].u);
    }
    return reading_plain(4 * quarter);
}

static Reading equatorial_circumference(const Geometry *hole) {
    return reading_plain(2 * M_PI * equator_at(hole->metric, 0).radius);
}

static Reading ergosphere_radius(const Geometry *hole) {
    return reading_plain(equator_at(hole->metric, equator_find_ergosurface(hole->metric)).radius);
}

static Reading energy(const Geometry *hole) {
    return reading_plain(geodesic_energy(hole->orbit));
}

static Reading momentum(const Geometry *hole) {
    return reading_plain(geodesic_angular_momentum(hole->orbit));
}

static Reading vertical(const Geometry *hole) {
    return geodesic_vertical_rate(hole->orbit);
}

static Reading impact(const Geometry *hole) {
    return reading_plain(geodesic_impact_parameter(hole->orbit));
}

static Reading lyapunov(const Geometry *hole) {
    return reading_rate(-geodesic_radial_squared(hole->orbit), geodesic_frequency(hole->orbit),
                        "the light ring is stable");
}

static const Observable ROWS[] = {
    {"quadrupole", 3, EVEN_IN_SPIN, .read = quadrupole},
    {"horizon_polar_circumference", 1, EVEN_IN_SPIN, .read = polar_circumference},
    {"horizon_equatorial_circumference", 1, EVEN_IN_SPIN, .read = equatorial_circumference},
    {"ergosphere_radius", 1, EVEN_IN_SPIN, .read = ergosphere_radius},
    {"isco_prograde_energy", 0, EVEN_IN_SPIN, energy, .orbit = ISCO_PROGRADE},
    {"isco_prograde_angular_momentum", 1, ODD_IN_SPIN, momentum, .orbit = ISCO_PROGRADE},
    {"isco_prograde_vertical_frequency", -1, EVEN_IN_SPIN, vertical, .orbit = ISCO_PROGRADE},
    {"isco_retrograde_energy", 0, EVEN_IN_SPIN, energy, .orbit = ISCO_RETROGRADE},
    {"isco_retrograde_angular_momentum", 1, ODD_IN_SPIN, momentum, .orbit = ISCO_RETROGRADE},
    {"isco_retrograde_vertical_frequency", -1, EVEN_IN_SPIN, vertical, .orbit = ISCO_RETROGRADE},
    {"light_ring_prograde_impact_parameter", 1, ODD_IN_SPIN, impact, .orbit = LIGHT_RING_PROGRADE},
    {"light_ring_prograde_lyapunov", -1, EVEN_IN_SPIN, lyapunov, .orbit = LIGHT_RING_PROGRADE},
    {"light_ring_retrograde_impact_parameter", 1, ODD_IN_SPIN, impact,
     .orbit = LIGHT_RING_RETROGRADE},
    {"light_ring_retrograde_lyapunov", -1, EVEN_IN_SPIN, lyapunov, .orbit = LIGHT_RING_RETROGRADE},
};

enum { ROW_COUNT = sizeof ROWS / sizeof *ROWS };
_Static_assert((int)ROW_COUNT + 1 <= MOST_READINGS, "raise MOST_READINGS");

void derived_add(ObservableTable *table, const Physics *physics) {
    for (int i = 0; i < ROW_COUNT; i++)
        table->row[table->count++] = ROWS[i];
    declared_add_pole(table, physics);
}
