/* A long run's progress, on one line of standard error if that is a terminal. */
#ifndef BONNET_PROGRESS_LINE_H
#define BONNET_PROGRESS_LINE_H

#include "core/base/observer.h"

typedef struct {
    double started, shown; /* seconds */
    const char *subject;   /* opens the line, unless it is NULL */
} ProgressLine;

Observer progress_line_observer(ProgressLine *line);

/* Call it before printing anything else. */
void progress_line_clear(ProgressLine *line);

#endif
