#include "core/cli/progress_line.h"

#include <math.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

/* A run shorter than this shows no progress, and a longer one shows it no more often. */
static const double PROGRESS_SECONDS = 0.2;

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static Status show(void *context, Progress progress) {
    ProgressLine *line = context;
    const double now = seconds();
    if (now < fmax(line->started, line->shown) + PROGRESS_SECONDS)
        return STATUS_OK;
    char text[PROGRESS_TEXT_SIZE];
    progress.describe(progress.work, text);
    (void)fprintf(stderr, "\r\033[K%4.0f s  %s%s%s", now - line->started,
                  line->subject ? line->subject : "", line->subject ? ": " : "", text);
    line->shown = now;
    return STATUS_OK;
}

Observer progress_line_observer(ProgressLine *line) {
    *line = (ProgressLine){.started = seconds()};
    return (Observer){.report = isatty(STDERR_FILENO) ? show : NULL, .context = line};
}

void progress_line_clear(ProgressLine *line) {
    if (line->shown > 0)
        (void)fputs("\r\033[K", stderr);
    line->shown = 0;
}
