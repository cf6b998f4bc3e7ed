#include "core/base/text.h"
#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "observables/cli/help.h"
#include "observables/derived/circular_orbit.h"
#include "observables/io/points_print.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    size_t count;
    Measured (*rows)[ORBIT_COLUMNS];
} Table;

static Status read_radius(const char *start, size_t length, double *radius) {
    char word[64] = "";
    for (; length > 0 && *start == ' '; length--)
        start++;
    while (length > 0 && start[length - 1] == ' ')
        length--;
    memcpy(word, start, length < sizeof word ? length : sizeof word - 1);
    if (length < sizeof word && text_to_real(word, radius))
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT,
                "--radius: '%s' is not a finite number: give numbers with commas between them",
                word);
}

/* Every row is made before any is printed, so that a bad radius leaves no part of a table. */
static Status tabulate(Artifact *artifact, const char *radii, Sense sense, Table *table) {
    Approximations hole;
    TRY(approximations_of_artifact(&hole, artifact));
    table->count = 1;
    for (const char *c = radii; *c; c++)
        table->count += *c == ',';
    table->rows = arena_alloc(&artifact->arena, table->count, sizeof *table->rows);
    TRY(arena_status(&artifact->arena));
    for (size_t i = 0; i < table->count; i++) {
        const size_t length = strcspn(radii, ",");
        double radius = 0;
        TRY(read_radius(radii, length, &radius));
        TRY(circular_orbit(&hole, UNITS_MASS, radius, sense, table->rows[i]));
        radii += length + 1;
    }
    return STATUS_OK;
}

static void print_cell(const char *separator, double value) {
    char text[REAL_TEXT_SIZE] = "";
    if (!isnan(value))
        print_real(text, value);
    printf("%s%s", separator, text);
}

static void print_table(const Table *table) {
    for (int k = 0; k < ORBIT_COLUMNS; k++)
        printf("%s%s", k ? "," : "", ORBIT_NAMES[k].name);
    for (int k = 1; k < ORBIT_COLUMNS; k++)
        printf(",%s_error", ORBIT_NAMES[k].name);
    putchar('\n');
    for (size_t i = 0; i < table->count; i++) {
        for (int k = 0; k < ORBIT_COLUMNS; k++)
            print_cell(k ? "," : "", table->rows[i][k].value);
        for (int k = 1; k < ORBIT_COLUMNS; k++)
            print_cell(",", table->rows[i][k].error);
        putchar('\n');
    }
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
