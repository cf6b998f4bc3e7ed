#include "observables/derived/measurements.h"

#include "observables/derived/observables.h"

ObservableTable observables_all(const Physics *physics) {
    ObservableTable table = observables_covered(physics);
    derived_add(&table, physics);
    return table;
}

/* Each table's numbers share their errors, so --tol's are those that the solver saw. */
static Status add_entries(Report *report, const Approximations *hole, const ObservableTable *table,
                          bool required) {
    Measured found[MOST_READINGS];
    TRY(observable_table_measure(table, hole, report->units, found));
    for (int i = 0; i < table->count; i++) {
        const char *name = table->row[i].name;
        if (!found[i].absent && !(isfinite(found[i].value) && isfinite(found[i].error))) {
            if (required)
                return FAIL(STATUS_FAILED, "the metric gives no finite %s", name);
            found[i] = measured_absent("the metric gives it no finite value");
        }
        report->entries[report->count++] = (Entry){name, found[i]};
        if (found[i].absent)
            notes_add(&report->notes, "There is no %s: %s.", name, found[i].absent);
    }
    return STATUS_OK;
}

Status report_measure(const Artifact *artifact, Units units, Report *report) {
    *report = (Report){.artifact = artifact, .units = units, .notes = artifact->solution.notes};
    Approximations hole;
    TRY(approximations_of_artifact(&hole, artifact));
    report->checks = hole_checks(&artifact->solution, &hole.own);
    ObservableTable table = observables_covered(artifact->metric.physics);
    TRY(add_entries(report, &hole, &table, true));
    table.count = 0;
    derived_add(&table, artifact->metric.physics);
    return add_entries(report, &hole, &table, false);
}
