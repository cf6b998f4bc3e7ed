#include "solver/cli/help.h"
#include "solver/cli/kerr_recovery_file.h"
#include "solver/cli/run.h"

static Status solve(Run *run) {
    const bool given = cli_text(run->arguments, "start");
    double delta = RECOVERY_DEFAULT_DELTA;
    TRY(cli_real(run->arguments, "delta", &delta));
    if (given && cli_text(run->arguments, "delta"))
        return FAIL(STATUS_BAD_INPUT, "--delta and --start clash: give only one");
    run->problem = problem_default(theory_find("general-relativity"));
    TRY(run_read_options(run));
    KerrRecovery recovery;
    TRY(kerr_recover(&run->problem, delta, run->observer, &recovery, &run->arena));

    H5File file;
    run_create_file(run, &file, KIND_NAMES[KIND_GR]);
    if (!given)
        h5_put_real(&file, "request/delta", delta);
    kerr_recovery_write(&file, &recovery, problem_kerr_spin(&run->problem), &run->arena);
    solver_file_write_hole(&file, &recovery.solution);
    return run_save_solution(run, &file, &recovery.solution);
}

static Status run(const Arguments *arguments) {
    return run_with(arguments, solve);
}

int main(int argc, char **argv) {
    Program program = help_gr();
    program.source_digest = SOURCE_DIGEST;
    program.run = run;
    return cli_main(&program, argc, argv);
}
