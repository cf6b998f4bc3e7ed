#include "core/cli/cli.h"
#include "core/io/fit_model_file.h"
#include "core/io/provenance.h"
#include "core/io/solution_file.h"
#include "fitting/cli/help.h"
#include "fitting/fit/fit.h"
#include "fitting/fit/least_squares.h"
#include "fitting/io/input.h"

static Status require_tolerance(const Model *model, const Physics *physics) {
    const int worst = model_worst_field(model);
    if (model->field[worst].error <= model->tolerance)
        return STATUS_OK;
    return FAIL(STATUS_FAILED, "the fit's error is %.2g in %s, above the tolerance %.2g: %s",
                model->field[worst].error, physics_field_name(physics, worst), model->tolerance,
                model->basis == BASIS_MONOMIAL
                    ? "monomials are ill-conditioned at high degree, so try --basis chebyshev"
                    : "solve with a smaller --tol, or fit with a larger one");
}

static Status save(const Model *model, const Solution *solution, const Arguments *arguments,
                   const char *output) {
    H5File file;
    h5_create(&file, output, KIND_NAMES[KIND_FIT]);
    provenance_write(&file, arguments->program->name, arguments->program->source_digest,
                     arguments->input);
    h5_put_text(&file, "provenance/ceres_version", least_squares_ceres_version());
    solution_write(&file, solution);
    model_write(&file, model, &solution->physics);
    const Metric metric = model_metric(model, solution);
    solution_write_fields(&file, "fields", &metric, &solution->best.series);
    return h5_save(&file);
}

/* A tolerance of 0 stands for the default. */
static Status fit(Artifact *artifact, const Arguments *arguments, RadialBasis basis,
                  double tolerance, const char *output) {
    const Solution *solution = &artifact->solution;
    Model model;
    TRY(fit_solution(solution, basis, tolerance > 0 ? tolerance : fit_default_tolerance(solution),
                     &model, &artifact->arena));
    fit_allow_for_far_scalar(artifact, &model);
    TRY(require_tolerance(&model, &solution->physics));
    return save(&model, solution, arguments, output);
}

static Status run(const Arguments *arguments) {
    int basis = BASIS_MONOMIAL;
    double tolerance = 0;
    const char *output = NULL;
    TRY(cli_choice(arguments, "basis", BASIS_NAMES, &basis));
    TRY(cli_real(arguments, "tol", &tolerance));
    if (cli_text(arguments, "tol") && !(tolerance > 0 && tolerance < 1))
        return FAIL(STATUS_BAD_INPUT, "--tol must lie between 0 and 1, not %g", tolerance);
    TRY(cli_output(arguments, &output));
    Artifact artifact;
    TRY(input_open_solution(&artifact, arguments->input));
    if (!cli_text(arguments, "basis"))
        basis = (int)fit_default_basis(&artifact.solution);
    const Status status = fit(&artifact, arguments, (RadialBasis)basis, tolerance, output);
    artifact_close(&artifact);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-fit",
        .source_digest = SOURCE_DIGEST,
        .summary = FIT_SUMMARY,
        .usage = FIT_USAGE,
        .example = FIT_EXAMPLE,
        .options = FIT_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
