#include "library/atlas/direct.h"

#include "atlas/solves/outcomes.h"
#include "core/io/artifact.h"
#include "library/host/host.h"
#include "library/host/words.h"
#include "ringdown/modes/mode.h"
#include "solver/problems/solve.h"
#include "solver/settings/family_settings.h"
#include "solver/settings/problem_settings.h"

#include <stdlib.h>
#include <string.h>

/* As in the workflow: a family's onset and end do not depend on its holes' tolerance. */
static const Setting END_TOLERANCE = {"tol", "1e-3"};

typedef struct {
    Solve *solve;
    Canceller canceller;
    char words[SOLVE_NAME_SIZE];
    Setting list[MOST_SETTINGS];
    int count;
    double mode_tolerance;
    Problem problem;
    Artifact artifact;
    FamilyTable table;
} Job;

static void read_name(Job *job) {
    char *rest = NULL;
    memcpy(job->words, job->solve->name, SOLVE_NAME_SIZE);
    (void)strtok_r(job->words, " ", &rest);
    for (const char *keyword; (keyword = strtok_r(NULL, "=", &rest));) {
        const char *text = strtok_r(NULL, " ", &rest);
        if (!strcmp(keyword, "mode_tol"))
            job->mode_tolerance = strtod(text, NULL);
        else if (strcmp(keyword, "mode") != 0)
            job->list[job->count++] = (Setting){keyword, text};
    }
}

static Status make_family(Job *job, Observer observer) {
    job->list[job->count++] = END_TOLERANCE;
    TRY(family_from_settings((Settings){job->list, job->count}, observer, &job->problem,
                             &job->table));
    return outcome_of_family(&job->table, &job->solve->bound);
}

/* A mode solves its hole again. That is a small part of its time, and thousands of whole solutions
 * would fill the memory. */
static Status make(void *context) {
    Job *job = context;
    Solve *solve = job->solve;
    Artifact *hole = &job->artifact;
    const Observer observer = host_observer(&job->canceller);
    read_name(job);
    if (solve->kind == SOLVE_FAMILY)
        return make_family(job, observer);
    TRY(problem_from_settings((Settings){job->list, job->count}, &job->problem));
    TRY(solve_hole(&job->problem, observer, &hole->solution, &hole->arena));
    hole->kind = KIND_NONLINEAR;
    artifact_use_solution(hole);
    if (solve->kind == SOLVE_HOLE)
        return outcome_of_hole(hole, &solve->sample, &solve->arena);
    Mode mode;
    TRY(ringdown_mode(&hole->solution, solve->label, job->mode_tolerance, observer, &mode,
                      &hole->arena));
    solve->frequency = (Frequency){mode.frequency, mode.error};
    return STATUS_OK;
}

Status direct_solve(Settings theory, Canceller canceller, Solve *solve) {
    Job *job = calloc(1, sizeof *job);
    if (!job)
        return FAIL(STATUS_SYSTEM, "out of memory");
    job->solve = solve;
    job->canceller = canceller;
    job->count = theory.count;
    memcpy(job->list, theory.list, (size_t)theory.count * sizeof *theory.list);
    const Status status = host_call(make, job);
    arena_free(&job->artifact.arena);
    free(job);
    if (status == STATUS_FAILED || status == STATUS_NO_SOLUTION)
        return solves_settle(solve, status, status_message());
    solve->status = status;
    return status;
}
