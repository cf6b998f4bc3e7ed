/* Solving a hole or a family in the host's process. */
#include "library/family_limits.h"
#include "library/files.h"
#include "library/handle.h"
#include "library/host/host.h"
#include "library/host/words.h"
#include "solver/io/family_file.h"
#include "solver/io/solver_file.h"
#include "solver/problems/solve.h"
#include "solver/settings/family_settings.h"
#include "solver/settings/problem_settings.h"

#include <stdlib.h>

enum { KEPT_HEAP_BYTES = 4 << 20 };

typedef struct {
    const char *const *words;
    const bonnet_hole *start;
    Canceller canceller;
    Problem *problem;
    const char *start_path;
    Artifact *start_file;
    Limits *limits;
} Call;

typedef struct {
    const char *const *words;
    Canceller canceller;
    Problem problem;
    History history;
    FamilyTable table;
    H5Image file;
    Arena arena;
} FamilyCall;

static Status open_start(void *context) {
    Call *call = context;
    return solver_file_open_start(call->start_path, call->start_file, call->problem);
}

static Status read_problem(Call *call) {
    Setting list[MOST_SETTINGS];
    Settings settings = {list, 0};
    TRY(words_pair_up(call->words, list, &settings.count));
    TRY(problem_from_settings(settings, call->problem));
    call->start_path = settings_text(settings, "start");
    if (call->start_path && call->start)
        return FAIL(STATUS_BAD_INPUT, "start is given twice, as a hole and as a file");
    if (call->start) {
        TRY(handle_require_solution(call->start, "a start"));
        call->problem->guess =
            (Guess){&call->start->artifact.metric, &call->start->artifact.solution.best};
    }
    return call->start_path ? host_with_hdf5(open_start, call) : STATUS_OK;
}

/* glibc keeps freed memory up to twice the largest block that it has seen freed. A solve's blocks
 * are small, so each solve of a scan would otherwise take all its pages from the system anew. */
static void keep_heap_between_solves(void) {
    (void)memory_available(KEPT_HEAP_BYTES);
}

static Status solve(bonnet_hole *hole, Call *call) {
    Artifact *artifact = &hole->artifact;
    call->problem = &hole->problem;
    keep_heap_between_solves();
    TRY(read_problem(call));
    const Observer observer =
        history_observer(&hole->history, host_observer(&call->canceller), &artifact->arena);
    TRY(solve_hole_within(&hole->problem, observer, &artifact->solution, call->limits,
                          &artifact->arena));
    hole->problem.guess = (Guess){0};
    artifact->kind = KIND_NONLINEAR;
    artifact_use_solution(artifact);
    return STATUS_OK;
}

/* An Artifact is too large for a small stack, so it lives within host_call. */
static Status fill(bonnet_hole *hole, void *context) {
    Call call = *(const Call *)context;
    Artifact start_file = {0};
    call.start_file = &start_file;
    const Status status = solve(hole, &call);
    artifact_close(&start_file);
    return status;
}

int bonnet_solve(const char *const *settings, const bonnet_hole *start,
                 int (*cancel)(void *context), void *context, bonnet_hole **hole) {
    Limits limits = {0};
    Call call = {settings, start, {cancel, context, "the solve"}, .limits = &limits};
    const Status status = handle_create(fill, &call, hole);
    limits_remember(&limits);
    return status;
}

static Status write_family(void *context) {
    FamilyCall *call = context;
    H5File file;
    files_create(&file, FAMILY_KIND, &call->problem, &call->history);
    family_write(&file, &call->problem.theory, &call->table);
    return h5_finish(&file, &call->file);
}

static Status solve_family(void *context) {
    FamilyCall *call = context;
    Setting list[MOST_SETTINGS];
    Settings settings = {list, 0};
    keep_heap_between_solves();
    TRY(words_pair_up(call->words, list, &settings.count));
    const Observer observer =
        history_observer(&call->history, host_observer(&call->canceller), &call->arena);
    TRY(family_from_settings(settings, observer, &call->problem, &call->table));
    return host_with_hdf5(write_family, call);
}

int bonnet_family_solve(const char *const *settings, int (*cancel)(void *context), void *context,
                        bonnet_family **family) {
    if (!family)
        return FAIL(STATUS_BAD_INPUT, "no place given for the family");
    *family = NULL;
    FamilyCall *call = calloc(1, sizeof *call);
    if (!call)
        return FAIL(STATUS_SYSTEM, "out of memory");
    call->words = settings;
    call->canceller = (Canceller){cancel, context, "the family"};
    int status = host_call(solve_family, call);
    if (status == STATUS_OK)
        status = bonnet_family_from_bytes(call->file.bytes, call->file.size, family);
    limits_remember(&call->table.limits);
    free(call->file.bytes);
    arena_free(&call->arena);
    free(call);
    return status;
}

int bonnet_cancel_if_set(void *flag) {
    return flag && __atomic_load_n((int *)flag, __ATOMIC_RELAXED);
}
