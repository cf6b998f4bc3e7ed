#include "atlas/cli/solves.h"

#include "atlas/cli/solve_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { SOLVE_NAME_SIZE = 192 };

/* The solver's default, with which an atlas shares its solves with studies and other atlases. */
static const double HOLE_TOLERANCE = 1e-8;
/* The solves' errors should be a small part of the atlas's. */
static const double SOLVE_SHARE = 0.1;

static Status add(Solves *solves, const char *line, Solve **added) {
    Solve *solve = *added = arena_alloc(&solves->arena, 1, sizeof *solve);
    char *text = arena_alloc(&solves->arena, strlen(line) + 1, 1), *rest = NULL;
    TRY(arena_status(&solves->arena));
    memcpy(text, line, strlen(line) + 1);
    solve->name = strtok_r(text, "\t", &rest);
    solve->status = strtok_r(NULL, "\t", &rest);
    solve->detail = strtok_r(NULL, "\r\n", &rest);
    solve->next = solves->first;
    solves->first = solve;
    return STATUS_OK;
}

static Status read_lines(Solves *solves, const char *path, FILE *stream, char **line) {
    size_t room = 0;
    for (int number = 1; getline(line, &room, stream) >= 0; number++) {
        Solve *solve = NULL;
        if (!(*line)[strspn(*line, " \t\r\n")])
            continue;
        TRY(add(solves, *line, &solve));
        if (!solve->detail)
            return FAIL(STATUS_BAD_INPUT,
                        "%s, line %d: expected a solve, its status and its file, with tabs between",
                        path, number);
    }
    return ferror(stream) ? FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno))
                          : STATUS_OK;
}

Status solves_read(Solves *solves, const char *path, const Request *request) {
    *solves = (Solves){.request = request};
    FILE *stream = fopen(path, "re");
    if (!stream)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    char *line = NULL;
    const Status status = read_lines(solves, path, stream, &line);
    free(line);
    (void)fclose(stream);
    return status;
}

/* STATUS_FAILED if it was tried and gave no file. */
static Status find(Solves *solves, const char *name, Solve **found) {
    Solve *solve = solves->first;
    while (solve && strcmp(solve->name, name) != 0)
        solve = solve->next;
    if (!solve) {
        TRY(add(solves, name, &solve));
        solves->n_wanted++;
    }
    *found = solve;
    if (!solve->status)
        return STATUS_PENDING;
    if (strcmp(solve->status, "ok") != 0)
        return FAIL(STATUS_FAILED, "the atlas needs the %s, and has none: %s", name, solve->detail);
    return STATUS_OK;
}

static Status look_up_bound(void *context, double spin, Bound *bound) {
    Solves *solves = context;
    char name[SOLVE_NAME_SIZE];
    (void)snprintf(name, sizeof name, "family spin=%.12g", spin);
    Solve *solve = NULL;
    TRY(find(solves, name, &solve));
    TRY(solve_file_check_parameters(solve->detail, solves->request));
    return solve_file_bound(solve->detail, &solves->request->physics, spin, bound);
}

/* Twelve digits hide the rounding of one machine or another. Where rounding keeps a hole from its
 * share of the tolerance, one that meets the tolerance itself will do. */
static Status find_hole(Solves *solves, Place place, Solve **solve) {
    const double tolerance = solves->request->tolerance;
    const double tries[] = {fmin(HOLE_TOLERANCE, SOLVE_SHARE * tolerance), tolerance};
    Status status = STATUS_FAILED;
    for (size_t k = 0; status == STATUS_FAILED && k < sizeof tries / sizeof *tries; k++) {
        char name[SOLVE_NAME_SIZE];
        (void)snprintf(name, sizeof name, "hole alpha_m2=%.12g spin=%.12g tol=%.3g", place.alpha_m2,
                       place.spin, tries[k]);
        status = find(solves, name, solve);
    }
    return status;
}

static Status look_up_hole(void *context, Place place, const Sample **sample) {
    Solves *solves = context;
    Solve *solve = NULL;
    TRY(find_hole(solves, place, &solve));
    if (!solve->sample) {
        TRY(solve_file_check_parameters(solve->detail, solves->request));
        TRY(solve_file_hole(solve->detail, &solves->request->physics, place, &solve->sample,
                            &solves->arena));
    }
    *sample = solve->sample;
    return STATUS_OK;
}

static Status look_up_mode(void *context, Place place, Label label, Frequency *frequency) {
    Solves *solves = context;
    Solve *solve = NULL;
    TRY(find_hole(solves, place, &solve));
    char name[SOLVE_NAME_SIZE];
    (void)snprintf(name, sizeof name, "mode%s mode=%s mode_tol=%.3g", strchr(solve->name, ' '),
                   LABEL_TEXT(label, ','), SOLVE_SHARE * solves->request->mode_tolerance);
    TRY(find(solves, name, &solve));
    return solve_file_mode(solve->detail, &solves->request->physics, place, label, frequency);
}

SolveLookup solves_lookup(Solves *solves) {
    return (SolveLookup){look_up_bound, look_up_hole, look_up_mode, solves};
}

void solves_print_wanted(const Solves *solves, FILE *stream) {
    for (const Solve *solve = solves->first; solve; solve = solve->next)
        if (!solve->status)
            (void)fprintf(stream, "%s\n", solve->name);
}
