/* An observable is one row of a table. observables.c has those that --tol covers, and
 * observables/derived/observables.c has the others. */
#ifndef BONNET_OBSERVABLE_H
#define BONNET_OBSERVABLE_H

#include "core/measure/approximations.h"
#include "core/measure/geodesics.h"

/* Whether it changes sign with the spin. Prograde turns with the hole, whichever way that is. */
typedef enum { EVEN_IN_SPIN, ODD_IN_SPIN } Parity;

typedef enum {
    NO_ORBIT,
    ISCO_PROGRADE,
    ISCO_RETROGRADE,
    LIGHT_RING_PROGRADE,
    LIGHT_RING_RETROGRADE,
    ORBIT_PLACES
} OrbitName;

/* What a row's function reads from, at ρ_H = 1. */
typedef struct {
    const Metric *metric;
    const Surfaces *surfaces;
    const Geodesic *orbit; /* the row's, if it names one */
    int index;             /* the row's */
} Geometry;

typedef struct {
    const char *name;
    int dimension; /* as a power of length */
    Parity parity;
    Reading (*read)(const Geometry *hole);
    OrbitName orbit;
    int index; /* of one of the theory's own parameters or fields */
    /* If a theory may leave it undefined: why this one does, or NULL. */
    const char *(*why_absent)(const Physics *physics);
} Observable;

/* Room for both tables. */
enum { MOST_OBSERVABLES = 2 * MOST_READINGS };

/* The rows that one theory has. Some of their names lie in its Physics. */
typedef struct {
    int count;
    Observable row[MOST_OBSERVABLES];
} ObservableTable;

/* Why the theory gives it no number, or NULL. */
const char *observable_absent(const Observable *observable, const Physics *physics);

/* The index of the same number of the opposite orbit, or else `index` itself. */
int observable_opposite(const ObservableTable *table, int index);

/* A Reader, for an ObservableTable of at most MOST_READINGS rows. */
Status observable_table_read(const Approximation *hole, const void *table, Readings *readings);

/* Every row, with its error. */
Status observable_table_measure(const ObservableTable *table, const Approximations *hole,
                                Units units, Measured *found);

#endif
