#include "atlas/io/atlas_file.h"
#include "core/cli/cli.h"
#include "core/io/output.h"
#include "fitting/cli/help.h"
#include "fitting/io/export.h"
#include "fitting/io/export_atlas.h"
#include "fitting/io/export_slices.h"
#include "fitting/io/input.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

static Status read_digests(const char *path, Export *export) {
    H5File file;
    h5_open(&file, path);
    h5_get_text(&file, "provenance/input_sha256", export->solution_sha256,
                sizeof export->solution_sha256);
    h5_get_text(&file, "provenance/source_digest", export->fit_source, sizeof export->fit_source);
    TRY(h5_close(&file));
    return file_sha256(path, export->fit_sha256);
}

static Status publish(Export *export, const char *input, const char *output) {
    TRY(read_digests(input, export));
    TRY(artifact_observables(export->fit, UNITS_HORIZON, export->observables));
    export->rho_h = 1;
    if (export->units == UNITS_MASS) {
        export->rho_h = 1 / export->observables[OBS_MASS].value;
        TRY(artifact_observables(export->fit, UNITS_MASS, export->observables));
    }
    if (export->language == TO_C)
        TRY(export_slices(export->fit, &export->initial_data));
    return export_write(export, output);
}

static Status publish_atlas(const Arguments *arguments, const char *output) {
    char sha256[SHA256_TEXT_SIZE], *text = NULL;
    Atlas atlas;
    TRY(file_sha256(arguments->input, sha256));
    TRY(atlas_open(&atlas, arguments->input));
    Status status = export_atlas(&atlas, cli_text(arguments, "to"), sha256,
                                 arguments->program->source_digest, &text);
    if (status == STATUS_OK)
        status = output_write(output, text, strlen(text));
    free(text);
    arena_free(&atlas.arena);
    return status;
}

static Status run(const Arguments *arguments) {
    int language = TO_PYTHON, units = UNITS_HORIZON;
    const char *output = NULL;
    if (!cli_text(arguments, "to"))
        return FAIL(
            STATUS_BAD_INPUT,
            "no language given: add --to python, c, mathematica or julia, or jax for an atlas");
    const bool to_jax = !strcmp(cli_text(arguments, "to"), "jax");
    if (!to_jax)
        TRY(cli_choice(arguments, "to", LANGUAGE_NAMES, &language));
    TRY(cli_choice(arguments, "units", UNITS_NAMES, &units));
    TRY(cli_output(arguments, &output));
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(arguments->input, kind));
    if (strcmp(kind, ATLAS_KIND) == 0) {
        if (cli_text(arguments, "units") && units != UNITS_MASS)
            return FAIL(STATUS_BAD_INPUT, "%s is an atlas, which has only --units mass",
                        arguments->input);
        return publish_atlas(arguments, output);
    }
    if (to_jax)
        return FAIL(STATUS_BAD_INPUT, "only an atlas goes --to jax, and %s is not one",
                    arguments->input);
    /* Threads would make the bytes depend on the number of cores, and jobs already fill them. */
    openblas_set_num_threads(1);
    Artifact fit;
    TRY(input_open_fit(&fit, arguments->input));
    Export export = {.fit = &fit,
                     .language = (Language)language,
                     .units = (Units)units,
                     .export_source = arguments->program->source_digest};
    const Status status = publish(&export, arguments->input, output);
    free(export.initial_data);
    artifact_close(&fit);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-export",
        .source_digest = SOURCE_DIGEST,
        .summary = EXPORT_SUMMARY,
        .usage = EXPORT_USAGE,
        .example = EXPORT_EXAMPLE,
        .options = EXPORT_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
