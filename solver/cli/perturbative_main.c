#include "core/io/solution_file.h"
#include "solver/cli/help.h"
#include "solver/cli/perturbative_file.h"
#include "solver/cli/run.h"
#include "solver/settings/theory_settings.h"

#include <string.h>

static Status check_coupling(const Function *coupling) {
    if (strcmp(coupling->formula.text, "psi") == 0)
        return STATUS_OK;
    return FAIL(
        STATUS_BAD_INPUT,
        "--coupling %.60s: at leading order every coupling is linear, with alpha F'(0) for alpha",
        function_text(coupling));
}

static Status solve(Run *run) {
    TRY(theory_settings_read(run->settings, &run->problem));
    TRY(check_coupling(physics_coupling_function(&run->problem.theory.physics)));
    TRY(run_read_options(run));
    Perturbative result;
    TRY(perturbative_solve(&run->problem, run->observer, &result, &run->arena));

    H5File file;
    run_create_file(run, &file, KIND_NAMES[KIND_PERTURBATIVE]);
    perturbative_write(&file, &result);
    solution_write(&file, &result.solution);
    return run_save_solution(run, &file, &result.solution);
}

static Status run(const Arguments *arguments) {
    return run_with(arguments, solve);
}

int main(int argc, char **argv) {
    Program program = help_perturbative();
    program.source_digest = SOURCE_DIGEST;
    program.run = run;
    return cli_main(&program, argc, argv);
}
