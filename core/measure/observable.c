#include "core/measure/observable.h"

#include "core/measure/orbits.h"

const char *observable_absent(const Observable *observable, const Physics *physics) {
    return observable->why_absent ? observable->why_absent(physics) : NULL;
}

int observable_opposite(const ObservableTable *table, int index) {
    static const OrbitName opposite[ORBIT_PLACES] = {[ISCO_PROGRADE] = ISCO_RETROGRADE,
                                                     [ISCO_RETROGRADE] = ISCO_PROGRADE,
                                                     [LIGHT_RING_PROGRADE] = LIGHT_RING_RETROGRADE,
                                                     [LIGHT_RING_RETROGRADE] = LIGHT_RING_PROGRADE};
    const Observable *own = &table->row[index];
    for (int k = 0; own->orbit != NO_ORBIT && k < table->count; k++)
        if (table->row[k].read == own->read && table->row[k].orbit == opposite[own->orbit])
            return k;
    return index;
}

static Status find_orbits(const Approximation *hole, Geodesic orbits[ORBIT_PLACES]) {
    TRY(orbits_find(&hole->metric, &hole->surfaces, SENSE_PROGRADE, &orbits[ISCO_PROGRADE],
                    &orbits[LIGHT_RING_PROGRADE]));
    return orbits_find(&hole->metric, &hole->surfaces, SENSE_RETROGRADE, &orbits[ISCO_RETROGRADE],
                       &orbits[LIGHT_RING_RETROGRADE]);
}

Status observable_table_read(const Approximation *hole, const void *table, Readings *readings) {
    const ObservableTable *rows = table;
    Geodesic orbits[ORBIT_PLACES];
    TRY(find_orbits(hole, orbits));
    readings->count = rows->count;
    for (int i = 0; i < rows->count; i++) {
        const Observable *row = &rows->row[i];
        const Geometry geometry = {&hole->metric, &hole->surfaces,
                                   row->orbit == NO_ORBIT ? NULL : &orbits[row->orbit], row->index};
        const bool absent = observable_absent(row, hole->metric.physics);
        readings->of[i] = absent ? reading_plain(NAN) : row->read(&geometry);
        readings->of[i].dimension = row->dimension;
    }
    return STATUS_OK;
}

Status observable_table_measure(const ObservableTable *table, const Approximations *hole,
                                Units units, Measured *found) {
    TRY(approximations_measure(hole, units, observable_table_read, table, found));
    for (int i = 0; i < table->count; i++) {
        const char *reason = observable_absent(&table->row[i], hole->own.metric.physics);
        if (reason)
            found[i] = measured_absent(reason);
    }
    return STATUS_OK;
}
