/* Making an atlas in the host's process: the fit, and between its rounds the solves that it wants.
 */
#include "atlas/fit/fit.h"
#include "atlas/io/atlas_file.h"
#include "atlas/settings/request_settings.h"
#include "core/io/provenance.h"
#include "library/atlas/direct.h"
#include "library/bonnet.h"
#include "library/host/host.h"
#include "library/host/words.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_WORKERS = 256 };

static const char *const THEORY_KEYWORDS[] = {
    "coupling", "gamma", "beta", "mu_m", "mu_alpha", "scalar_potential", "ricci_coupling", NULL};
static const char *const OWN_KEYWORDS[] = {"alpha_m2", "spin",         "spin_from",     "spin_to",
                                           "tol",      "ringdown_tol", "largest_order", "workers"};
enum {
    N_THEORY_KEYWORDS = sizeof THEORY_KEYWORDS / sizeof *THEORY_KEYWORDS - 1,
    N_OWN_KEYWORDS = sizeof OWN_KEYWORDS / sizeof *OWN_KEYWORDS
};

typedef struct {
    const char *const *words;
    int (*progress)(void *context, int done, int wanted);
    Canceller canceller;
    int workers;
    Setting theory[N_THEORY_KEYWORDS];
    int n_theory;
    Request request;
    Solves solves;
    Atlas atlas;
    H5Image file;
    /* The mutex guards the rest. */
    pthread_mutex_t mutex;
    Solve *next;
    int done;
    Status status;
    char message[STATUS_MESSAGE_SIZE];
} Build;

static Status check_keywords(Settings settings) {
    const char *known[N_OWN_KEYWORDS + N_THEORY_KEYWORDS + 1];
    for (int k = 0; k <= N_OWN_KEYWORDS + N_THEORY_KEYWORDS; k++)
        known[k] = k < N_OWN_KEYWORDS ? OWN_KEYWORDS[k] : THEORY_KEYWORDS[k - N_OWN_KEYWORDS];
    return settings_check_keywords(settings, known);
}

static Status read_request(void *context) {
    Build *build = context;
    Setting list[MOST_SETTINGS];
    const char *modes[MOST_SETTINGS];
    Settings settings = {list, 0};
    int count = 0, n_modes = 0;
    TRY(words_pair_up(build->words, list, &count));
    for (int k = 0; k < count; k++)
        if (keywords_match(list[k].keyword, "mode"))
            modes[n_modes++] = list[k].text;
        else
            list[settings.count++] = list[k];
    TRY(check_keywords(settings));
    for (const char *const *keyword = THEORY_KEYWORDS; *keyword; keyword++)
        if (settings_text(settings, *keyword))
            build->theory[build->n_theory++] =
                (Setting){*keyword, settings_text(settings, *keyword)};
    TRY(settings_whole(settings, "workers", 1, MOST_WORKERS, &build->workers));
    return request_from_settings(settings, modes, n_modes, &build->request);
}

static Status report(Build *build) {
    const int wanted = (int)build->solves.n_wanted;
    if (build->progress && build->progress(build->canceller.context, build->done, wanted) != 0)
        return FAIL(STATUS_CANCELLED, "the atlas was cancelled");
    return STATUS_OK;
}

/* Enters how the last solve went, if there was one, and gives the next, or NULL. */
static Solve *take_turn(Build *build, const Solve *last, Status status) {
    pthread_mutex_lock(&build->mutex);
    build->done += last != NULL;
    if (last && status == STATUS_OK && build->status == STATUS_OK)
        status = report(build);
    if (status != STATUS_OK && build->status == STATUS_OK) {
        build->status = status;
        (void)snprintf(build->message, sizeof build->message, "%s", status_message());
    }
    /* Those that are wanted are the newest, and so come first. */
    Solve *solve = build->next;
    if (build->status != STATUS_OK || (solve && solve->status != STATUS_PENDING))
        solve = NULL;
    build->next = solve ? solve->next : NULL;
    pthread_mutex_unlock(&build->mutex);
    return solve;
}

static void *work(void *context) {
    Build *build = context;
    Status status = STATUS_OK;
    for (Solve *solve = NULL; (solve = take_turn(build, solve, status));)
        status = direct_solve((Settings){build->theory, build->n_theory}, build->canceller, solve);
    return NULL;
}

/* If a thread cannot be started, the others do its share. */
static Status solve_wanted(Build *build) {
    pthread_t threads[MOST_WORKERS];
    int started = 0;
    TRY(report(build));
    build->next = build->solves.first;
    while (started + 1 < build->workers && !pthread_create(&threads[started], NULL, work, build))
        started++;
    work(build);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    return build->status == STATUS_OK ? STATUS_OK : FAIL(build->status, "%s", build->message);
}

static Status write_file(void *context) {
    Build *build = context;
    H5File file;
    h5_create(&file, "the new file", ATLAS_KIND);
    provenance_write(&file, "libbonnet", SOURCE_DIGEST, NULL);
    atlas_write(&file, &build->atlas);
    return h5_finish(&file, &build->file);
}

static Status fit(void *context) {
    Build *build = context;
    Status status = atlas_fit(&build->request, solves_lookup(&build->solves), &build->atlas);
    if (status == STATUS_OK)
        status = host_with_hdf5(write_file, build);
    arena_free(&build->atlas.arena);
    return status;
}

static Status run(Build *build) {
    TRY(host_call(read_request, build));
    build->solves.request = &build->request;
    Status status;
    while ((status = host_call(fit, build)) == STATUS_PENDING)
        TRY(solve_wanted(build));
    return status;
}

int bonnet_atlas_build(const char *const *settings,
                       int (*progress)(void *context, int done, int wanted),
                       int (*cancel)(void *context), void *context, bonnet_atlas **atlas) {
    if (!atlas)
        return FAIL(STATUS_BAD_INPUT, "no place given for the atlas");
    *atlas = NULL;
    Build *build = calloc(1, sizeof *build);
    if (!build)
        return FAIL(STATUS_SYSTEM, "out of memory");
    build->words = settings;
    build->progress = progress;
    build->canceller = (Canceller){cancel, context, "the atlas"};
    build->workers = 1;
    pthread_mutex_init(&build->mutex, NULL);
    int status = run(build);
    if (status == STATUS_OK)
        status = bonnet_atlas_from_bytes(build->file.bytes, build->file.size, atlas);
    pthread_mutex_destroy(&build->mutex);
    solves_free(&build->solves);
    free(build->file.bytes);
    free(build);
    return status;
}
