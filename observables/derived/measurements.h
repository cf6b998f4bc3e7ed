/* All of a hole's numbers by name, with its checks and notes. */
#ifndef BONNET_MEASUREMENTS_H
#define BONNET_MEASUREMENTS_H

#include "core/measure/measurement.h"

typedef struct {
    const char *name;
    Measured number;
} Entry;

typedef struct {
    const Artifact *artifact;
    Units units;
    int count;
    Entry entries[MOST_OBSERVABLES];
    Checks checks;
    Notes notes; /* the hole's own, and one for each entry that is absent */
} Report;

/* Those that --tol covers, and then the others, as a report has them. */
ObservableTable observables_all(const Physics *physics);

Status report_measure(const Artifact *artifact, Units units, Report *report);

#endif
