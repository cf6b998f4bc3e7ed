/* One run of a solver program: its flags in, and its file and one line out. */
#ifndef BONNET_RUN_H
#define BONNET_RUN_H

#include "core/cli/cli.h"
#include "core/cli/progress_line.h"
#include "core/io/artifact.h"
#include "solver/io/solver_file.h"
#include "solver/settings/settings.h"

typedef struct {
    const Arguments *arguments;
    Settings settings; /* the same arguments */
    Problem problem;
    const char *output;
    Artifact start;
    Observer observer; /* keeps the history, and shows the progress */
    History history;
    ProgressLine progress;
    Arena arena;
} Run;

/* Calls `work` with a fresh run, and frees it afterwards. */
Status run_with(const Arguments *arguments, Status (*work)(Run *run));

/* Completes the problem, whose theory is set, from the flags of all three solvers. */
Status run_read_options(Run *run);

/* Starts the output file with its provenance, the request and the history. */
void run_create_file(const Run *run, H5File *file, const char *kind);

/* Saves the file, and prints the notes. */
Status run_save(Run *run, H5File *file, const Notes *notes);

/* The same, and then prints the solution's grid and error. */
Status run_save_solution(Run *run, H5File *file, const Solution *solution);

#endif
