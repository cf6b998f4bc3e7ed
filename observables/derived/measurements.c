#include "observables/derived/measurements.h"

#include <math.h>

static Status add_covered_by_tolerance(Report *report) {
    Observables values, errors;
    TRY(artifact_observables(report->artifact, report->units, &values, &errors));
    for (int i = 0; i < OBS_COUNT; i++) {
        const char *name = observable_name(report->artifact->metric.physics, i);
        const char *absent = observable_absent(report->artifact->metric.physics, i);
        if (absent)
            notes_add(&report->notes, "There is no %s: %s.", name, absent);
        else if (!isfinite(values.value[i]) || !isfinite(errors.value[i]))
            return FAIL(STATUS_FAILED, "the metric gives an observable that is not finite");
        if (name)
            report->entries[report->count++] =
                (Entry){name, {values.value[i], errors.value[i], absent}};
    }
    return STATUS_OK;
}

static Status add_derived(Report *report) {
    Derived hole;
    Measured found[DERIVED_COUNT];
    TRY(derived_from_artifact(&hole, report->artifact));
    TRY(derived_observables(&hole, report->units, found));
    for (int i = 0; i < DERIVED_COUNT; i++) {
        report->entries[report->count++] = (Entry){DERIVED_NAMES[i].name, found[i]};
        if (found[i].absent)
            notes_add(&report->notes, "There is no %s: %s.", DERIVED_NAMES[i].name,
                      found[i].absent);
    }
    return STATUS_OK;
}

Status report_measure(const Artifact *artifact, Units units, Report *report) {
    *report = (Report){.artifact = artifact, .units = units, .notes = artifact->solution.notes};
    TRY(add_covered_by_tolerance(report));
    TRY(add_derived(report));
    return artifact_checks(artifact, &report->checks);
}
