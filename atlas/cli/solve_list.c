#include "atlas/cli/solve_list.h"

#include "atlas/cli/solve_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static Status status_of(const char *word) {
    if (!strcmp(word, "ok"))
        return STATUS_OK;
    return strcmp(word, "no-solution") ? STATUS_FAILED : STATUS_NO_SOLUTION;
}

static Status read_lines(Solves *solves, const char *path, FILE *stream, char **line) {
    size_t room = 0;
    for (int number = 1; getline(line, &room, stream) >= 0; number++) {
        if (!(*line)[strspn(*line, " \t\r\n")])
            continue;
        char *rest = NULL;
        const char *name = strtok_r(*line, "\t", &rest), *status = strtok_r(NULL, "\t", &rest);
        const char *detail = strtok_r(NULL, "\r\n", &rest);
        if (!detail)
            return FAIL(STATUS_BAD_INPUT,
                        "%s, line %d: expected a solve, its status and its file, with tabs between",
                        path, number);
        Solve *solve = NULL;
        TRY(solves_add(solves, name, &solve));
        TRY(solves_settle(solve, status_of(status), detail));
    }
    return ferror(stream) ? FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno))
                          : STATUS_OK;
}

Status solve_list_read(Solves *solves, const char *path, const Request *request) {
    *solves = (Solves){.request = request, .read = solve_file_read};
    FILE *stream = fopen(path, "re");
    if (!stream)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    char *line = NULL;
    const Status status = read_lines(solves, path, stream, &line);
    free(line);
    (void)fclose(stream);
    return status;
}

void solve_list_print_wanted(const Solves *solves, FILE *stream) {
    for (const Solve *solve = solves->first; solve; solve = solve->next)
        if (solve->status == STATUS_PENDING)
            (void)fprintf(stream, "%s\n", solve->name);
}
