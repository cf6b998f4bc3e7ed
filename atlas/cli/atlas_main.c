#include "atlas/cli/help.h"
#include "atlas/cli/solve_list.h"
#include "atlas/fit/fit.h"
#include "atlas/io/atlas_file.h"
#include "atlas/settings/request_settings.h"
#include "core/cli/cli.h"
#include "core/io/provenance.h"
#include "solver/cli/flag_settings.h"

static Status save(const Atlas *atlas, const Arguments *arguments, const char *path) {
    H5File file;
    h5_create(&file, path, ATLAS_KIND);
    provenance_write(&file, arguments->program->name, arguments->program->source_digest,
                     arguments->input);
    atlas_write(&file, atlas);
    return h5_save(&file);
}

static Status fit_and_save(const Arguments *arguments, Solves *solves, const char *output) {
    Atlas atlas;
    Status status = atlas_fit(solves->request, solves_lookup(solves), &atlas);
    if (status == STATUS_OK)
        status = save(&atlas, arguments, output);
    arena_free(&atlas.arena);
    if (status != STATUS_PENDING)
        return status;
    solve_list_print_wanted(solves, stdout);
    if (fflush(stdout) != 0)
        return FAIL(STATUS_SYSTEM, "cannot print the solves that are wanted");
    return FAIL(STATUS_FAILED, "%s lacks %zu solves, which are on standard output: add them to it",
                arguments->input, solves->n_wanted);
}

static Status run(const Arguments *arguments) {
    Request request;
    const char *output = NULL;
    Setting given[CLI_MAX_OPTIONS];
    TRY(request_from_settings(flag_settings(arguments, given), arguments->repeats,
                              arguments->n_repeats, &request));
    TRY(cli_output(arguments, &output));
    Solves solves;
    Status status = solve_list_read(&solves, arguments->input, &request);
    if (status == STATUS_OK)
        status = fit_and_save(arguments, &solves, output);
    solves_free(&solves);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-atlas",
        .source_digest = SOURCE_DIGEST,
        .summary = ATLAS_SUMMARY,
        .usage = ATLAS_USAGE,
        .example = ATLAS_EXAMPLE,
        .options = ATLAS_OPTIONS,
        .takes_input = true,
        .repeatable = "mode",
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
