#include "solver/io/solver_file.h"

#include "core/io/solution_file.h"
#include "solver/linear/sparse_lu.h"
#include "solver/problems/guess.h"

#include <cblas.h>
#include <math.h>
#include <string.h>

static void write_branch(H5File *file, const Problem *problem) {
    if (problem_gives_pole(problem))
        h5_put_real(file, "request/psi_pole", problem->strength.value);
    const char *const names[] = {"bald", "nodes", "sign", "points"};
    const int values[] = {problem->bald, problem->nodes, problem->sign, problem->points};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (values[i] != 0)
            h5_put_int(file, H5_PATH("request", names[i]), values[i]);
}

static void write_request(H5File *file, const Problem *problem) {
    const Theory *theory = &problem->theory;
    for (int k = 0; k < theory->physics.n_parameters; k++) {
        const Target strength = problem->strength;
        const FixedParameter given =
            k == STRENGTH ? (FixedParameter){.value = strength.value,
                                             .scaled = strength.quantity != QUANTITY_STRENGTH}
                          : theory->fixed[k];
        const char *keyword =
            k == STRENGTH ? parameter_keyword(theory, k, given.scaled) : fixed_keyword(theory, k);
        if (!isnan(given.value) && (k != STRENGTH || !problem_gives_pole(problem)))
            h5_put_real(file, H5_PATH("request", keyword), given.value);
    }
    h5_put_real(file, H5_PATH("request", ROTATION_KEYWORDS[problem->rotation.kind]),
                problem->rotation.value);
    write_branch(file, problem);
    if (problem->accuracy.enforced)
        h5_put_real(file, "request/tol", problem->accuracy.tolerance);
    h5_put_int(file, "request/fixed_grid", problem->accuracy.fixed);
}

void solver_file_write(H5File *file, const Problem *problem, const History *history) {
    static const char *const names[HISTORY_COLUMNS] = {"step", "residual", "nx", "ntheta"};
    h5_put_text(file, "provenance/superlu_version", sparse_lu_version());
    h5_put_text(file, "provenance/blas_version", openblas_get_config());
    write_request(file, problem);
    for (int k = 0; k < HISTORY_COLUMNS && history->count > 0; k++)
        h5_put_array(file, H5_PATH("history", names[k]), (Shape){1, {history->count}},
                     history->column[k]);
}

void solver_file_write_hole(H5File *file, const Solution *solution) {
    const Metric metric = state_metric(&solution->best, &solution->physics);
    solution_write_fields(file, "fields", &metric, &solution->best.series);
    solution_write(file, solution);
}

Status solver_file_open_start(const char *path, Artifact *start, Problem *problem) {
    char kind[NAME_SIZE];
    TRY(artifact_peek_kind(path, kind));
    const double alpha = guess_perturbative_alpha(problem);
    const bool perturbative = strcmp(kind, KIND_NAMES[KIND_PERTURBATIVE]) == 0;
    TRY(artifact_open(start, path, perturbative ? &alpha : NULL));
    problem->guess = (Guess){&start->metric, &start->solution.best};
    return STATUS_OK;
}
