#include "core/measure/observables.h"

#include "core/measure/declared.h"

/* J can be small by cancellation, so its error counts against at least this spin. */
static const double LEAST_SPIN = 0.1;

static Reading mass(const Geometry *hole) {
    Reading reading = reading_plain(hole->surfaces->mass);
    reading.may_be_given[UNITS_MASS] = true;
    return reading;
}

static Reading angular_momentum(const Geometry *hole) {
    const Surfaces *far = hole->surfaces;
    return reading_at_least(far->angular_momentum, LEAST_SPIN * far->mass * far->mass);
}

static Reading spin(const Geometry *hole) {
    const Surfaces *far = hole->surfaces;
    return reading_at_least(far->angular_momentum / (far->mass * far->mass), LEAST_SPIN);
}

static Reading omega_h(const Geometry *hole) {
    return reading_plain(hole->surfaces->omega_h);
}

static Reading temperature(const Geometry *hole) {
    return reading_plain(hole->surfaces->temperature);
}

static Reading area(const Geometry *hole) {
    return reading_plain(hole->surfaces->area);
}

static Reading entropy(const Geometry *hole) {
    return reading_at_least(hole->surfaces->entropy, hole->surfaces->area / 4);
}

static const char *why_no_entropy(const Physics *physics) {
    return physics->entropy_is_known
               ? NULL
               : "the theory's file does not declare its entropy, and its equations are not those "
                 "of a theory whose entropy is known";
}

static Reading orbit_x(const Geometry *hole) {
    return reading_plain(-expm1(-hole->orbit->at.log_rho));
}

static Reading orbit_radius(const Geometry *hole) {
    return reading_plain(hole->orbit->at.radius);
}

static Reading orbit_frequency(const Geometry *hole) {
    return reading_plain(geodesic_frequency(hole->orbit));
}

/* A row without a function is for the theory to declare. */
static const Observable ROWS[] = {
    [OBS_ALPHA] = {"alpha", 2, EVEN_IN_SPIN, .read = NULL},
    [OBS_ALPHA_M2] = {"alpha_m2", 0, EVEN_IN_SPIN, .read = NULL},
    [OBS_MASS] = {"mass", 1, EVEN_IN_SPIN, .read = mass},
    [OBS_ANGULAR_MOMENTUM] = {"angular_momentum", 2, ODD_IN_SPIN, .read = angular_momentum},
    [OBS_SPIN] = {"spin", 0, ODD_IN_SPIN, .read = spin},
    [OBS_SCALAR_CHARGE] = {"scalar_charge", 1, EVEN_IN_SPIN, .read = NULL},
    {"omega_h", -1, ODD_IN_SPIN, .read = omega_h},
    {"temperature", -1, EVEN_IN_SPIN, .read = temperature},
    {"area", 2, EVEN_IN_SPIN, .read = area},
    {"entropy", 2, EVEN_IN_SPIN, .read = entropy, .why_absent = why_no_entropy},
    {"isco_prograde_x", 0, EVEN_IN_SPIN, orbit_x, .orbit = ISCO_PROGRADE},
    {"isco_prograde_radius", 1, EVEN_IN_SPIN, orbit_radius, .orbit = ISCO_PROGRADE},
    {"isco_prograde_frequency", -1, ODD_IN_SPIN, orbit_frequency, .orbit = ISCO_PROGRADE},
    {"isco_retrograde_x", 0, EVEN_IN_SPIN, orbit_x, .orbit = ISCO_RETROGRADE},
    {"isco_retrograde_radius", 1, EVEN_IN_SPIN, orbit_radius, .orbit = ISCO_RETROGRADE},
    {"isco_retrograde_frequency", -1, ODD_IN_SPIN, orbit_frequency, .orbit = ISCO_RETROGRADE},
    {"light_ring_prograde_x", 0, EVEN_IN_SPIN, orbit_x, .orbit = LIGHT_RING_PROGRADE},
    {"light_ring_prograde_radius", 1, EVEN_IN_SPIN, orbit_radius, .orbit = LIGHT_RING_PROGRADE},
    {"light_ring_prograde_frequency", -1, ODD_IN_SPIN, orbit_frequency,
     .orbit = LIGHT_RING_PROGRADE},
    {"light_ring_retrograde_x", 0, EVEN_IN_SPIN, orbit_x, .orbit = LIGHT_RING_RETROGRADE},
    {"light_ring_retrograde_radius", 1, EVEN_IN_SPIN, orbit_radius, .orbit = LIGHT_RING_RETROGRADE},
    {"light_ring_retrograde_frequency", -1, ODD_IN_SPIN, orbit_frequency,
     .orbit = LIGHT_RING_RETROGRADE},
};

enum { ROW_COUNT = sizeof ROWS / sizeof *ROWS };
_Static_assert(ROW_COUNT + MOST_DECLARED < MOST_READINGS, "raise MOST_READINGS");

ObservableTable observables_covered(const Physics *physics) {
    ObservableTable table;
    for (table.count = 0; table.count < ROW_COUNT; table.count++)
        table.row[table.count] = ROWS[table.count];
    declared_add(&table, physics);
    return table;
}

Status observables_read(const Metric *metric, Readings *readings) {
    Approximation hole = {.metric = *metric};
    TRY(surfaces_measure(metric, &hole.surfaces));
    const ObservableTable table = observables_covered(metric->physics);
    readings->mass = hole.surfaces.mass;
    return observable_table_read(&hole, &table, readings);
}
