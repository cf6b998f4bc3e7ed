#include "core/cli/progress_line.h"
#include "observables/cli/report.h"
#include "observables/io/table.h"
#include "sensitivities/cli/help.h"
#include "sensitivities/response/sensitivities.h"

#include <cblas.h>
#include <gsl/gsl_sort.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    const Arguments *arguments;
    const char *output;
    double *values; /* of ψ∞, or NULL for the hole itself */
    size_t count;
    Artifact artifact;
    Notes notes;
    Arena arena;
} Session;

typedef struct {
    bool is_found;
    Measured number[CARRIED_COLUMNS];
} Row;

/* Why the hole goes no further towards one sign of ψ∞. */
typedef struct {
    Status status;
    char message[2 * NOTE_SIZE];
} Stop;

static Status measure(Session *session, double psi_infinity, Measured found[CARRIED_COLUMNS]) {
    ProgressLine line = {0};
    const Status status = sensitivities_measure(
        &session->artifact, psi_infinity, progress_line_observer(&line), found, &session->notes);
    progress_line_clear(&line);
    return status;
}

static Status report_hole(Session *session) {
    Measured found[CARRIED_COLUMNS];
    TRY(measure(session, 0, found));
    Report report = {.artifact = &session->artifact,
                     .units = UNITS_MASS,
                     .checks = session->artifact.solution.checks,
                     .notes = session->notes};
    for (int k = CARRIED_SENSITIVITY; k < CARRIED_COLUMNS; k++)
        report.entries[report.count++] = (Entry){CARRIED_NAMES[k], found[k]};
    return report_publish(&report, session->arguments, session->output);
}

/* From ψ∞ = 0 outwards, so that each end is looked for once. */
static Status fill_rows(Session *session, Row *rows, Stop stops[2]) {
    double *distance = arena_reals(&session->arena, session->count);
    size_t *order = arena_alloc(&session->arena, session->count, sizeof *order);
    TRY(arena_status(&session->arena));
    for (size_t i = 0; i < session->count; i++)
        distance[i] = fabs(session->values[i]);
    gsl_sort_index(order, distance, 1, session->count);
    for (const size_t *i = order; i < order + session->count; i++) {
        Stop *stop = &stops[session->values[*i] > 0];
        if (stop->status != STATUS_OK)
            continue;
        stop->status = measure(session, session->values[*i], rows[*i].number);
        rows[*i].is_found = stop->status == STATUS_OK;
        if (stop->status == STATUS_NO_SOLUTION || stop->status == STATUS_FAILED)
            (void)snprintf(stop->message, sizeof stop->message, "%s", status_message());
        else
            TRY(stop->status);
    }
    return STATUS_OK;
}

/* The rows that exist are printed, though others make it end with an error. */
static Status tabulate(Session *session) {
    Row *rows = arena_alloc(&session->arena, session->count, sizeof *rows);
    TRY(arena_status(&session->arena));
    Stop stops[2] = {0};
    TRY(fill_rows(session, rows, stops));
    table_print_header(CARRIED_NAMES, CARRIED_COLUMNS);
    for (const Row *row = rows; row < rows + session->count; row++)
        if (row->is_found)
            table_print_row(row->number, CARRIED_COLUMNS);
    for (int i = 0; i < session->notes.count; i++)
        (void)fprintf(stderr, "note: %s\n", session->notes.sentence[i]);
    const Status status = stops[0].status > stops[1].status ? stops[0].status : stops[1].status;
    if (status == STATUS_OK)
        return status;
    return FAIL(status, "%s%s%s", stops[0].message,
                *stops[0].message && *stops[1].message ? "; and " : "", stops[1].message);
}

static Status read_options(Session *session) {
    const Arguments *arguments = session->arguments;
    const char *list = cli_text(arguments, "psi-infinity"), *output = cli_text(arguments, "output");
    if (list && (output || cli_text(arguments, "json")))
        return FAIL(STATUS_BAD_INPUT, "--psi-infinity prints CSV, and does not go with %s",
                    output ? "-o" : "--json");
    if (list)
        return table_read_list("--psi-infinity", list, &session->values, &session->count,
                               &session->arena);
    return output ? cli_output(arguments, &session->output) : STATUS_OK;
}

static Status work(Session *session) {
    TRY(read_options(session));
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(session->arguments->input, kind));
    if (strcmp(kind, KIND_NAMES[KIND_PERTURBATIVE]) == 0)
        return sensitivities_check_kind(KIND_PERTURBATIVE);
    TRY(artifact_open(&session->artifact, session->arguments->input, NULL));
    session->notes = session->artifact.solution.notes;
    return session->values ? tabulate(session) : report_hole(session);
}

static Status run(const Arguments *arguments) {
    /* Threads would make the bytes depend on the number of cores, and jobs already fill them. */
    openblas_set_num_threads(1);
    Session session = {.arguments = arguments};
    const Status status = work(&session);
    artifact_close(&session.artifact);
    arena_free(&session.arena);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-sensitivities",
        .source_digest = SOURCE_DIGEST,
        .summary = SENSITIVITIES_SUMMARY,
        .usage = SENSITIVITIES_USAGE,
        .example = SENSITIVITIES_EXAMPLE,
        .options = SENSITIVITIES_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
