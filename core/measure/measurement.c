#include "core/measure/measurement.h"

static Status measure(const Approximations *hole, Units units, Measured *found) {
    const ObservableTable table = observables_covered(hole->own.metric.physics);
    return observable_table_measure(&table, hole, units, found);
}

Status solution_observables(const Solution *solution, Units units, Measured found[MOST_READINGS]) {
    Approximations hole;
    TRY(approximations_of_solution(&hole, solution));
    return measure(&hole, units, found);
}

Status artifact_observables(const Artifact *artifact, Units units, Measured found[MOST_READINGS]) {
    Approximations hole;
    TRY(approximations_of_artifact(&hole, artifact));
    return measure(&hole, units, found);
}

Checks hole_checks(const Solution *solution, const Approximation *own) {
    Checks checks = solution->checks;
    double *value = checks.value;
    value[CHECK_AXIS] = fmax(value[CHECK_AXIS], surfaces_axis_defect(&own->metric));
    value[CHECK_TEMPERATURE_SPREAD] =
        fmax(value[CHECK_TEMPERATURE_SPREAD], own->surfaces.temperature_spread);
    return checks;
}
