#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "observables/cli/help.h"
#include "observables/derived/circular_orbit.h"
#include "observables/io/table.h"

#include <stdio.h>

typedef struct {
    size_t count;
    Measured (*rows)[ORBIT_COLUMNS];
} Table;

/* Every row is made before any is printed, so that a bad radius leaves no part of a table. */
static Status tabulate(Artifact *artifact, const char *radii, Sense sense, Table *table) {
    Approximations hole;
    TRY(approximations_of_artifact(&hole, artifact));
    double *radius = NULL;
    TRY(table_read_list("--radius", radii, &radius, &table->count, &artifact->arena));
    table->rows = arena_alloc(&artifact->arena, table->count, sizeof *table->rows);
    TRY(arena_status(&artifact->arena));
    for (size_t i = 0; i < table->count; i++)
        TRY(circular_orbit(&hole, UNITS_MASS, radius[i], sense, table->rows[i]));
    return STATUS_OK;
}

static void print_table(const Table *table) {
    const char *names[ORBIT_COLUMNS];
    for (int k = 0; k < ORBIT_COLUMNS; k++)
        names[k] = ORBIT_NAMES[k].name;
    table_print_header(names, ORBIT_COLUMNS);
    for (size_t i = 0; i < table->count; i++)
        table_print_row(table->rows[i], ORBIT_COLUMNS);
}

/* A reason that empties the whole row is given once. */
static void explain_gaps(const Measured row[ORBIT_COLUMNS]) {
    if (row[1].absent) {
        (void)fprintf(stderr, "note: no numbers at radius %.15g: %s\n", row->value, row[1].absent);
        return;
    }
    for (int k = 0; k < ORBIT_COLUMNS; k++)
        if (row[k].absent)
            (void)fprintf(stderr, "note: no %s at radius %.15g: %s\n", ORBIT_NAMES[k].name,
                          row->value, row[k].absent);
}

static Status publish(Artifact *artifact, const char *radii, Sense sense) {
    Table table;
    TRY(tabulate(artifact, radii, sense, &table));
    print_table(&table);
    for (size_t i = 0; i < table.count; i++)
        explain_gaps(table.rows[i]);
    for (int i = 0; i < artifact->solution.notes.count; i++)
        (void)fprintf(stderr, "note: %s\n", artifact->solution.notes.sentence[i]);
    return STATUS_OK;
}

static Status run(const Arguments *arguments) {
    int sense = SENSE_PROGRADE;
    double alpha = 0;
    const char *radii = cli_text(arguments, "radius");
    if (!radii)
        return FAIL(STATUS_BAD_INPUT, "no radius given: add --radius 6.5,20");
    TRY(cli_choice(arguments, "sense", SENSE_NAMES, &sense));
    TRY(cli_real(arguments, "alpha", &alpha));
    Artifact artifact;
    TRY(artifact_open(&artifact, arguments->input, cli_text(arguments, "alpha") ? &alpha : NULL));
    const Status status = publish(&artifact, radii, (Sense)sense);
    artifact_close(&artifact);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-orbits",
        .source_digest = SOURCE_DIGEST,
        .summary = ORBITS_SUMMARY,
        .usage = ORBITS_USAGE,
        .example = ORBITS_EXAMPLE,
        .options = ORBITS_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
