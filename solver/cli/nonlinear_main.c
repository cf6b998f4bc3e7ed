#include "solver/cli/help.h"
#include "solver/cli/run.h"
#include "solver/io/family_file.h"
#include "solver/problems/solve.h"
#include "solver/settings/family_settings.h"
#include "solver/settings/problem_settings.h"
#include "solver/settings/theory_settings.h"

#include <stdio.h>

/* The flags that are keywords of the family. They are kept in `room`. */
static Settings family_keywords(Settings flags, Setting room[CLI_MAX_OPTIONS]) {
    int count = 0;
    for (const Setting *flag = flags.list; flag < flags.list + flags.count; flag++)
        if (!keywords_match(flag->keyword, "family") && !keywords_match(flag->keyword, "output"))
            room[count++] = *flag;
    return (Settings){room, count};
}

static void print_summary(const Run *run, const FamilyTable *table) {
    const Theory *theory = &run->problem.theory;
    const Limit *onset = &table->limits.onset, *end = &table->limits.end;
    const bool in_spin = table->parameter == QUANTITY_SPIN;
    const char *name = in_spin ? "spin" : parameter_keyword(theory, STRENGTH, true);
    printf("%s: %zu hole%s, %d left out, ", run->output, table->count, table->count == 1 ? "" : "s",
           table->left_out);
    if (onset->reason != LIMIT_NONE)
        printf("from the onset at %s = %.6g ", name, onset->strength_m);
    printf("to %s = %.5g (%s)\n", name, in_spin ? end->spin : end->strength_m,
           end->reason == LIMIT_UNKNOWN ? "the end is unknown" : LIMIT_REASONS[end->reason]);
}

static Status tabulate_family(Run *run) {
    if (cli_text(run->arguments, "start"))
        return FAIL(STATUS_BAD_INPUT, "--family does not go with --start");
    Setting room[CLI_MAX_OPTIONS];
    TRY(family_problem_from_settings(family_keywords(run->settings, room), &run->problem));
    TRY(cli_output(run->arguments, &run->output));
    FamilyTable *table = arena_alloc(&run->arena, 1, sizeof *table);
    TRY(arena_status(&run->arena));
    TRY(family_tabulate(&run->problem, run->observer, table));

    H5File file;
    run_create_file(run, &file, FAMILY_KIND);
    family_write(&file, &run->problem.theory, table);
    TRY(run_save(run, &file, &table->notes));
    print_summary(run, table);
    return STATUS_OK;
}

static Status solve(Run *run) {
    if (cli_text(run->arguments, "family"))
        return tabulate_family(run);
    if (cli_text(run->arguments, "points"))
        return FAIL(STATUS_BAD_INPUT, "--points is only for --family");
    TRY(theory_settings_read(run->settings, &run->problem));
    TRY(problem_settings_read_branch(run->settings, &run->problem));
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
