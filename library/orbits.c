/* A hole's circular orbits. */
#include "core/base/text.h"
#include "library/handle.h"
#include "observables/derived/circular_orbit.h"

typedef struct {
    const bonnet_hole *hole;
    const char *units, *sense;
    double radius;
    bonnet_result **orbit;
} Query;

static Status approximate_once(void *context) {
    const bonnet_hole *hole = ((const Query *)context)->hole;
    if (!hole->cache->has_approximations) {
        TRY(approximations_of_artifact(&hole->cache->approximations, &hole->artifact));
        /* At spin 0 the series' own J is only its error, whose sign must not choose the sense. */
        Surfaces *surfaces = &hole->cache->approximations.solved.surfaces;
        if (hole->from_atlas)
            surfaces->angular_momentum = hole->spin * surfaces->mass * surfaces->mass;
        hole->cache->has_approximations = true;
    }
    return STATUS_OK;
}

static Status give(const Measured found[ORBIT_COLUMNS], bonnet_result **orbit) {
    TRY(result_create(ORBIT_COLUMNS, orbit));
    for (int k = 0; k < ORBIT_COLUMNS; k++) {
        result_add(*orbit, ORBIT_NAMES[k].name, found[k]);
        if (found[k].absent)
            notes_add(&(*orbit)->notes, "An orbit has NaN: %s.", found[k].absent);
    }
    return STATUS_OK;
}

static Status find(void *context) {
    const Query *query = context;
    int units = 0, sense = 0;
    if (!query->hole)
        return FAIL(STATUS_BAD_INPUT, "no hole given");
    TRY(text_choose("units", query->units, UNITS_NAMES, &units));
    TRY(text_choose("sense", query->sense, SENSE_NAMES, &sense));
    TRY(handle_with_cache(query->hole, approximate_once, context));
    Measured found[ORBIT_COLUMNS];
    TRY(circular_orbit(&query->hole->cache->approximations, (Units)units, query->radius,
                       (Sense)sense, found));
    return give(found, query->orbit);
}

int bonnet_orbit(const bonnet_hole *hole, const char *units, const char *sense, double radius,
                 bonnet_result **orbit) {
    if (orbit)
        *orbit = NULL;
    if (!units || !sense || !orbit)
        return FAIL(STATUS_BAD_INPUT, "it needs units, a sense and a place for the orbit");
    return host_call(find, &(Query){hole, units, sense, radius, orbit});
}
