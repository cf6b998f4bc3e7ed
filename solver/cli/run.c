#include "solver/cli/run.h"

#include "core/io/provenance.h"
#include "solver/cli/flag_settings.h"
#include "solver/settings/problem_settings.h"

#include <cblas.h>
#include <stdio.h>

Status run_with(const Arguments *arguments, Status (*work)(Run *run)) {
    /* Threads would make the bytes depend on the number of cores, and jobs already fill them. */
    openblas_set_num_threads(1);
    Setting given[CLI_MAX_OPTIONS];
    Run run = {.arguments = arguments, .settings = flag_settings(arguments, given)};
    run.observer =
        history_observer(&run.history, progress_line_observer(&run.progress), &run.arena);
    const Status status = work(&run);
    progress_line_clear(&run.progress);
    artifact_close(&run.start);
    arena_free(&run.arena);
    return status;
}

Status run_read_options(Run *run) {
    TRY(problem_settings_read(run->settings, &run->problem));
    TRY(cli_output(run->arguments, &run->output));
    const char *start = cli_text(run->arguments, "start");
    return start ? solver_file_open_start(start, &run->start, &run->problem) : STATUS_OK;
}

void run_create_file(const Run *run, H5File *file, const char *kind) {
    const Program *program = run->arguments->program;
    h5_create(file, run->output, kind);
    provenance_write(file, program->name, program->source_digest,
                     cli_text(run->arguments, "start"));
    solver_file_write(file, &run->problem, &run->history);
}

Status run_save(Run *run, H5File *file, const Notes *notes) {
    TRY(h5_save(file));
    progress_line_clear(&run->progress);
    for (int i = 0; i < notes->count; i++)
        (void)fprintf(stderr, "note: %s\n", notes->sentence[i]);
    return STATUS_OK;
}

Status run_save_solution(Run *run, H5File *file, const Solution *solution) {
    TRY(run_save(run, file, &solution->notes));
    const Series *series = &solution->best.series;
    printf("%s: %s grid %dx%d, error %.1e\n", run->output, SCHEME_NAMES[series->grid.scheme],
           series->nx, series->ntheta, solution->error);
    return STATUS_OK;
}
