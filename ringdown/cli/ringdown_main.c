#include "core/cli/progress_line.h"
#include "ringdown/cli/help.h"
#include "ringdown/cli/result.h"

#include <cblas.h>
#include <stdio.h>
#include <string.h>

/* Wide enough for any black hole, and narrow enough that hertz stay finite. */
static const double LEAST_MASS = 1e-100, MOST_MASS = 1e100;

typedef struct {
    const Arguments *arguments;
    const char *output;
    Artifact artifact;
    Result result;
    ProgressLine progress;
    Arena arena;
} Session;

static Status read_labels(const Arguments *arguments, Result *result, Arena *arena) {
    const int given = arguments->n_repeats;
    if (cli_text(arguments, "growing")) {
        result->growth = arena_alloc(arena, 1, sizeof *result->growth);
        return given ? FAIL(STATUS_BAD_INPUT, "--mode and --growing clash: give only one")
                     : arena_status(arena);
    }
    result->n_modes = given ? given : MODE_TYPES;
    result->modes = arena_alloc(arena, (size_t)result->n_modes, sizeof *result->modes);
    TRY(arena_status(arena));
    for (int k = 0; k < result->n_modes; k++)
        if (given)
            TRY(label_parse(arguments->repeats[k], &result->modes[k].label));
        else
            result->modes[k].label = (Label){(ModeType)k, 2, 2, 0};
    return STATUS_OK;
}

static Status read_options(Session *session) {
    const Arguments *arguments = session->arguments;
    Result *result = &session->result;
    result->tolerance = RINGDOWN_DEFAULT_TOLERANCE;
    TRY(cli_real(arguments, "tol", &result->tolerance));
    if (ringdown_check_tolerance(result->tolerance) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "--tol: %s", status_message());
    TRY(cli_real(arguments, "mass", &result->solar_masses));
    if (cli_text(arguments, "mass") &&
        !(result->solar_masses >= LEAST_MASS && result->solar_masses <= MOST_MASS))
        return FAIL(STATUS_BAD_INPUT, "--mass %.60s: it must lie from %g to %g solar masses",
                    cli_text(arguments, "mass"), LEAST_MASS, MOST_MASS);
    TRY(read_labels(arguments, result, &session->arena));
    return cli_text(arguments, "output") ? cli_output(arguments, &session->output) : STATUS_OK;
}

static Status open_hole(Session *session) {
    const char *path = session->arguments->input;
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(path, kind));
    if (strcmp(kind, KIND_NAMES[KIND_PERTURBATIVE]) == 0)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is perturbative: it solves the field equations only to order alpha^2, and "
                    "modes need an exact hole, from bonnet-solve-nonlinear",
                    path);
    TRY(artifact_open(&session->artifact, path, NULL));
    session->result.artifact = &session->artifact;
    return backgrounds_init(&session->result.hole, &session->artifact.solution, &session->arena);
}

static Status compute(Session *session) {
    const Solution *solution = &session->artifact.solution;
    Result *result = &session->result;
    const Observer observer = progress_line_observer(&session->progress);
    if (result->growth) {
        session->progress.subject = "growing modes";
        return ringdown_growing(solution, result->tolerance, observer, result->growth,
                                &session->arena);
    }
    for (Mode *mode = result->modes; mode < result->modes + result->n_modes; mode++) {
        session->progress.subject = LABEL_TEXT(mode->label, ',');
        TRY(ringdown_mode(solution, mode->label, result->tolerance, observer, mode,
                          &session->arena));
    }
    return STATUS_OK;
}

static void print_notes(const Result *result) {
    for (int k = 0; k < result->n_modes; k++)
        if (result->modes[k].note[0])
            (void)fprintf(stderr, "note: %s\n", result->modes[k].note);
}

static Status work(Session *session) {
    TRY(read_options(session));
    TRY(open_hole(session));
    const Status status = compute(session);
    progress_line_clear(&session->progress);
    TRY(status);
    if (session->output)
        TRY(result_save(&session->result, session->arguments, session->output, &session->arena));
    print_notes(&session->result);
    if (cli_text(session->arguments, "json"))
        return result_print_json(&session->result);
    result_print_text(&session->result);
    return STATUS_OK;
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
        .name = "bonnet-ringdown",
        .source_digest = SOURCE_DIGEST,
        .summary = RINGDOWN_SUMMARY,
        .usage = RINGDOWN_USAGE,
        .example = RINGDOWN_EXAMPLE,
        .options = RINGDOWN_OPTIONS,
        .takes_input = true,
        .repeatable = "mode",
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
