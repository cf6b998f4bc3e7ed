#include "core/measure/observables.h"

#include "core/measure/orbits.h"
#include "core/measure/surfaces.h"

#include <string.h>

const char *const UNITS_NAMES[] = {"horizon", "mass", NULL};

static const struct {
    const char *name;
    int dimension;
} TABLE[OBS_OWN_STRENGTH] = {
    {"alpha", 2},
    {"alpha_m2", 0},
    {"mass", 1},
    {"angular_momentum", 2},
    {"spin", 0},
    {"scalar_charge", 1},
    {"omega_h", -1},
    {"temperature", -1},
    {"area", 2},
    {"entropy", 2},
    {"isco_prograde_x", 0},
    {"isco_prograde_radius", 1},
    {"isco_prograde_frequency", -1},
    {"isco_retrograde_x", 0},
    {"isco_retrograde_radius", 1},
    {"isco_retrograde_frequency", -1},
    {"light_ring_prograde_x", 0},
    {"light_ring_prograde_radius", 1},
    {"light_ring_prograde_frequency", -1},
    {"light_ring_retrograde_x", 0},
    {"light_ring_retrograde_radius", 1},
    {"light_ring_retrograde_frequency", -1},
};

/* A number that the theory declares. */
typedef struct {
    const char *name; /* NULL or "" if it has none in this place */
    int dimension;
    enum { OWN_PARAMETER, OWN_CHARGE, OWN_SCALED } kind;
    int index;
} Own;

static Own own_at(const Physics *physics, int place) {
    if (place >= OBS_OWN_CHARGES && place < OBS_OWN_PARAMETERS) {
        const int k = place - OBS_OWN_CHARGES;
        return (Own){physics->matter[k].charge, 1, OWN_CHARGE, k};
    }
    if (place >= OBS_OWN_SCALED)
        return (Own){physics->parameter[place - OBS_OWN_SCALED].scaled, 0, OWN_SCALED,
                     place - OBS_OWN_SCALED};
    const int k = place == OBS_OWN_STRENGTH ? STRENGTH : 1 + place - OBS_OWN_PARAMETERS;
    return (Own){physics->parameter[k].name, physics->parameter[k].dimension, OWN_PARAMETER, k};
}

/* Every theory's holes have these names, whether it declares them or not. */
static bool is_left_to_theory(int index) {
    return index == OBS_ALPHA || index == OBS_ALPHA_M2 || index == OBS_SCALAR_CHARGE;
}

/* What the theory declares for this place. Its name is NULL if that is nothing. */
static Own own_for(const Physics *physics, int index) {
    if (index >= OBS_OWN_STRENGTH) {
        const Own own = own_at(physics, index);
        bool wanted = *own.name;
        for (int i = 0; i <= OBS_SCALAR_CHARGE && wanted; i++)
            wanted = !is_left_to_theory(i) || strcmp(own.name, TABLE[i].name) != 0;
        return wanted ? own : (Own){0};
    }
    for (int place = OBS_OWN_STRENGTH; place < OBS_COUNT && is_left_to_theory(index); place++)
        if (strcmp(own_at(physics, place).name, TABLE[index].name) == 0)
            return own_at(physics, place);
    return (Own){0};
}

const char *observable_name(const Physics *physics, int index) {
    return index < OBS_OWN_STRENGTH ? TABLE[index].name : own_for(physics, index).name;
}

static bool is_among(const char *name, const char *words) {
    const size_t size = strlen(name);
    for (const char *at = strstr(words, name); at; at = strstr(at + 1, name))
        if ((at == words || at[-1] == ' ') && (at[size] == ' ' || !at[size]))
            return true;
    return false;
}

const char *observable_absent(const Physics *physics, int index) {
    if (index == OBS_ENTROPY && !physics->entropy_is_known)
        return "the theory's file does not declare its entropy, and its equations are not those of "
               "a theory whose entropy is known";
    if (is_left_to_theory(index) && !own_for(physics, index).name &&
        !is_among(TABLE[index].name, physics->vanishing))
        return "the theory's file declares nothing of that name";
    return NULL;
}

bool observable_is_parameter(const Physics *physics, int index) {
    const Own own = own_for(physics, index);
    return own.name && own.kind == OWN_PARAMETER;
}

bool observable_is_charge(const Physics *physics, int index) {
    const Own own = own_for(physics, index);
    return own.name && own.kind == OWN_CHARGE;
}

int observable_dimension(const Physics *physics, int index) {
    const Own own = own_for(physics, index);
    return own.name || index >= OBS_OWN_STRENGTH ? own.dimension : TABLE[index].dimension;
}

static double own_value(Own own, const Metric *metric, const Surfaces *surfaces) {
    if (own.kind == OWN_SCALED)
        return physics_scaled(metric->physics, &metric->parameters, own.index, surfaces->mass);
    return (own.kind == OWN_CHARGE ? surfaces->charge : metric->parameters.value)[own.index];
}

static Status measure_orbits(const Metric *metric, double *value) {
    const int prograde = value[OBS_ANGULAR_MOMENTUM] < 0 ? -1 : 1;
    for (int i = 0; i < 4; i++) {
        Orbit orbit;
        TRY(orbit_find(metric, value[OBS_MASS], i < 2 ? ORBIT_ISCO : ORBIT_LIGHT_RING,
                       i % 2 ? -prograde : prograde, &orbit));
        const int first = OBS_ISCO_PROGRADE + 3 * i;
        value[first] = orbit.x;
        value[first + 1] = orbit.radius;
        value[first + 2] = orbit.frequency;
    }
    return STATUS_OK;
}

Status observables_measure(const Metric *metric, Observables *observables) {
    Surfaces surfaces;
    TRY(surfaces_measure(metric, &surfaces));
    *observables = (Observables){0};
    double *value = observables->value;
    const double mass_squared = surfaces.mass * surfaces.mass;
    value[OBS_MASS] = surfaces.mass;
    value[OBS_ANGULAR_MOMENTUM] = surfaces.angular_momentum;
    value[OBS_SPIN] = surfaces.angular_momentum / mass_squared;
    value[OBS_OMEGA_H] = surfaces.omega_h;
    value[OBS_TEMPERATURE] = surfaces.temperature;
    value[OBS_AREA] = surfaces.area;
    value[OBS_ENTROPY] = surfaces.entropy;
    for (int i = 0; i < OBS_COUNT; i++) {
        const Own own = own_for(metric->physics, i);
        if (own.name)
            value[i] = own_value(own, metric, &surfaces);
        if (observable_absent(metric->physics, i))
            value[i] = NAN;
    }
    return measure_orbits(metric, value);
}

Observables observables_in(Units units, const Physics *physics, Observables observables) {
    const double length = units == UNITS_MASS ? observables.value[OBS_MASS] : 1;
    for (int i = 0; i < OBS_COUNT; i++)
        observables.value[i] /= pow(length, observable_dimension(physics, i));
    return observables;
}
