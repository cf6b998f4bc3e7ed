#include "atlas/cli/help.h"
#include "atlas/cli/solves.h"
#include "atlas/fit/fit.h"
#include "atlas/fit/tuning.h"
#include "atlas/io/atlas_file.h"
#include "core/cli/cli.h"
#include "core/io/provenance.h"

#include <string.h>

static const double DEFAULT_TOLERANCE = 1e-7, DEFAULT_MODE_TOLERANCE = 1e-5;
/* Beyond it the solver's rounding errors grow, and some of its solves fail. */
static const double MOST_SPIN = 0.999;
/* Below it a hole's angular momentum may underflow, and its orbits then swap their senses. */
static const double LEAST_SPIN = 1e-300;

static Status read_coupling(const Arguments *arguments, Physics *physics) {
    const char *text = cli_text(arguments, "coupling");
    const Coupling *named = text ? coupling_find(text) : COUPLINGS;
    physics->n_functions = 1;
    memcpy(physics->function->keyword, "coupling", sizeof "coupling");
    if (!named)
        TRY(function_set_formula(physics->function, "--coupling", text));
    for (const Coupling *other = COUPLINGS; other->name; other++)
        if (other->constant && other != named && cli_text(arguments, other->constant))
            return FAIL(STATUS_BAD_INPUT, "--%s is only for the %s coupling", other->constant,
                        other->name);
    double constant = named ? named->default_constant : 0;
    if (named && named->constant)
        TRY(cli_real(arguments, named->constant, &constant));
    return named ? function_set_named(physics->function, named, constant) : STATUS_OK;
}

static Status read_domain(const Arguments *arguments, Place *most) {
    *most = (Place){NAN, NAN};
    TRY(cli_real(arguments, "alpha-m2", &most->alpha_m2));
    TRY(cli_real(arguments, "spin", &most->spin));
    if (!(most->alpha_m2 > 0))
        return FAIL(STATUS_BAD_INPUT, "give --alpha-m2 above 0. Only the product of alpha and F "
                                      "counts, so for a negative alpha negate the coupling");
    if (!(most->spin >= 0 && most->spin <= MOST_SPIN))
        return FAIL(STATUS_BAD_INPUT, "give --spin from 0 to %g: the atlas has both senses",
                    MOST_SPIN);
    if (most->spin > 0 && most->spin < LEAST_SPIN)
        return FAIL(STATUS_BAD_INPUT, "--spin is below %g, too small to have a sense: give 0",
                    LEAST_SPIN);
    return STATUS_OK;
}

static Status read_tolerance(const Arguments *arguments, const char *name, double *tolerance) {
    TRY(cli_real(arguments, name, tolerance));
    return *tolerance > 0 && *tolerance < 1
               ? STATUS_OK
               : FAIL(STATUS_BAD_INPUT, "--%s must lie between 0 and 1", name);
}

static Status read_accuracy(const Arguments *arguments, Request *request) {
    request->tolerance = DEFAULT_TOLERANCE;
    TRY(read_tolerance(arguments, "tol", &request->tolerance));
    request->mode_tolerance = fmax(DEFAULT_MODE_TOLERANCE, request->tolerance);
    TRY(read_tolerance(arguments, "ringdown-tol", &request->mode_tolerance));
    double order = MOST_ORDER;
    TRY(cli_real(arguments, "largest-order", &order));
    if (order < FIRST_ORDER || order > MOST_ORDER)
        return FAIL(STATUS_BAD_INPUT, "--largest-order must lie from %d to %d", FIRST_ORDER,
                    MOST_ORDER);
    request->most_order = (int)order;
    return STATUS_OK;
}

static Status read_request(const Arguments *arguments, Request *request) {
    *request = (Request){.n_modes = arguments->n_repeats};
    TRY(read_coupling(arguments, &request->physics));
    TRY(read_domain(arguments, &request->most));
    TRY(read_accuracy(arguments, request));
    if (request->n_modes > ATLAS_MOST_MODES)
        return FAIL(STATUS_BAD_INPUT, "an atlas holds at most %d modes", ATLAS_MOST_MODES);
    for (int k = 0; k < request->n_modes; k++)
        TRY(label_parse(arguments->repeats[k], &request->modes[k]));
    return STATUS_OK;
}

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
    solves_print_wanted(solves, stdout);
    if (fflush(stdout) != 0)
        return FAIL(STATUS_SYSTEM, "cannot print the solves that are wanted");
    return FAIL(STATUS_FAILED, "%s lacks %zu solves, which are on standard output: add them to it",
                arguments->input, solves->n_wanted);
}

static Status run(const Arguments *arguments) {
    Request request;
    const char *output = NULL;
    TRY(read_request(arguments, &request));
    TRY(cli_output(arguments, &output));
    Solves solves;
    Status status = solves_read(&solves, arguments->input, &request);
    if (status == STATUS_OK)
        status = fit_and_save(arguments, &solves, output);
    arena_free(&solves.arena);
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
