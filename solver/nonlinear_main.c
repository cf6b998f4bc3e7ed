#include "core/artifact.h"
#include "core/surfaces.h"
#include "solver/nonlinear.h"
#include "solver/refine.h"
#include "solver/regularity.h"
#include "solver/route.h"
#include "solver/survey.h"
#include "solver/theory_flags.h"

/* On a grid that is too coarse, Newton's method can leave the hole that the route found. */
static Status check_same_hole(const Station *station, const Solution *solution) {
    const Metric metric = state_metric(&solution->best, &solution->physics);
    Surfaces surfaces;
    TRY(surfaces_measure(&metric, &surfaces));
    const double *expected = station->bearing.at.value;
    const double charge_m = surfaces.charge / surfaces.mass, slack = 1e-3 + solution->error;
    const double spin = surfaces.angular_momentum / (surfaces.mass * surfaces.mass);
    if (fabs(charge_m - expected[QUANTITY_CHARGE_M]) > 0.2 * fabs(expected[QUANTITY_CHARGE_M]) + 1e-12 ||
        fabs(spin - expected[QUANTITY_SPIN]) > slack)
        return FAIL(STATUS_FAILED, "on this grid the solver fell onto another black hole");
    return STATUS_OK;
}

static Status polish(Run *run, const Station *station) {
    const Request *request = &run->request;
    const State *sketch = &station->solver->system.state;
    Nonlinear problem = nonlinear_like(station->solver);
    const Method method = nonlinear_method(&problem);
    Solution solution = {.physics = request->theory.physics};
    Grid grid;
    TRY(refine_first_grid(&request->accuracy, &sketch->series, &grid));
    TRY(refine_solution(&method, &request->accuracy, sketch, grid, &solution, &run->arena));
    TRY(check_same_hole(station, &solution));
    const Metric metric = state_metric(&solution.best, &solution.physics);
    H5File file;
    run_create_file(run, &file, KIND_NAMES[KIND_NONLINEAR]);
    solution_write_fields(&file, "fields", &metric, &solution.best.series);
    h5_put_real(&file, "accuracy/regularity", regularity(&request->theory, &solution.best));
    return run_save(run, &file, &solution);
}

static Status solve(Run *run) {
    Request *request = &run->request;
    const bool family = cli_text(run->arguments, "family");
    TRY(theory_flags_parse(run->arguments, request));
    if (!request->strength.flag && !family)
        return FAIL(STATUS_BAD_INPUT, "no strength given: add %s", theory_flags_for_strength(&request->theory));
    TRY(request_parse(run->arguments, request));
    if (family)
        return survey_family(run);
    Station station;
    Status status = route_to_hole(run, &station);
    if (status == STATUS_OK)
        status = polish(run, &station);
    station_free(&station);
    return status;
}

static Status run(const Arguments *arguments) { return run_with(arguments, solve); }

int main(int argc, char **argv) {
    static Option options[CLI_MAX_OPTIONS] = {
        REQUEST_OPTIONS,
        {"family", NULL, "tabulate a family to its end: in strength, or in spin if that is given"},
    };
    theory_flags_add(options);
    static const Program program = {
        .name = "bonnet-solve-nonlinear",
        .source_digest = SOURCE_DIGEST,
        .summary = "Solve the full field equations for a rotating black hole. No first guess is needed.",
        .usage = "--alpha[-m2] NUMBER --kerr-spin|--omega-h|--spin NUMBER [options] -o FILE",
        .example = "--coupling exponential --alpha 0.5 --kerr-spin 0.6 -o hole.h5",
        .options = options,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
