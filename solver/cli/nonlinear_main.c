#include "solver/cli/help.h"
#include "solver/cli/run.h"
#include "solver/families/tuning.h"
#include "solver/io/family_file.h"
#include "solver/problems/solve.h"
#include "solver/settings/theory_settings.h"

#include <stdio.h>

static Status tabulate_family(Run *run) {
    const Theory *theory = &run->problem.theory;
    run->problem.accuracy.tolerance = FAMILY_TOLERANCE;
    TRY(run_read_options(run));
    if (run->problem.bald)
        return FAIL(STATUS_BAD_INPUT, "--bald gives one hole, and does not go with --family");
    FamilyTable *table = arena_alloc(&run->arena, 1, sizeof *table);
    TRY(arena_status(&run->arena));
    TRY(family_tabulate(&run->problem, run->observer, table));

    H5File file;
    run_create_file(run, &file, "family");
    family_write(&file, theory, table);
    TRY(run_save(run, &file, &table->notes));
    printf("%s: %zu holes, %d left out, up to %s = %.5g (%s)\n", run->output, table->count,
           table->left_out, family_quantity_name(theory, table->parameter),
           table->end.point.at.value[table->parameter], family_end_name(table));
    return STATUS_OK;
}

static Status solve(Run *run) {
    TRY(theory_settings_read(run->settings, &run->problem));
    if (cli_text(run->arguments, "family"))
        return tabulate_family(run);
    TRY(problem_needs_strength(&run->problem));
    TRY(run_read_options(run));
    Solution solution;
    TRY(solve_hole(&run->problem, run->observer, &solution, &run->arena));

    H5File file;
    run_create_file(run, &file, KIND_NAMES[KIND_NONLINEAR]);
    solver_file_write_hole(&file, &solution);
    return run_save_solution(run, &file, &solution);
}

static Status run(const Arguments *arguments) {
    return run_with(arguments, solve);
}

int main(int argc, char **argv) {
    Program program = help_nonlinear();
    program.source_digest = SOURCE_DIGEST;
    program.run = run;
    return cli_main(&program, argc, argv);
}
