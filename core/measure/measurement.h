/* What --tol covers of a solution or an artifact, in the order of observables_covered. */
#ifndef BONNET_MEASUREMENT_H
#define BONNET_MEASUREMENT_H

#include "core/measure/observables.h"

Status solution_observables(const Solution *solution, Units units, Measured found[MOST_READINGS]);
Status artifact_observables(const Artifact *artifact, Units units, Measured found[MOST_READINGS]);

/* The solver's checks, or the metric's own where those are worse. */
Checks hole_checks(const Solution *solution, const Approximation *own);

#endif
