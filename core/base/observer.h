/* How a caller follows a long computation, and cancels it. */
#ifndef BONNET_OBSERVER_H
#define BONNET_OBSERVER_H

#include "core/base/status.h"

#include <stddef.h>

enum { PROGRESS_TEXT_SIZE = 96 };

/* Where the work stands. Few reports are ever shown, so words are made only on request. */
typedef struct {
    void (*describe)(const void *work, char text[PROGRESS_TEXT_SIZE]);
    const void *work;
    const struct Iteration *iteration; /* the solver's, if it belongs in a hole's history */
} Progress;

/* {0} observes nothing. */
typedef struct {
    /* Called between pieces of work. STATUS_CANCELLED or STATUS_SYSTEM ends it all, with that
     * status. */
    Status (*report)(void *context, Progress progress);
    void *context;
    bool auxiliary; /* the work only tests a result, as an error estimate does */
} Observer;

static inline Observer observer_auxiliary(Observer observer) {
    observer.auxiliary = true;
    return observer;
}

static inline Status observer_report(Observer observer, Progress progress) {
    if (observer.auxiliary)
        progress.iteration = NULL;
    return observer.report ? observer.report(observer.context, progress) : STATUS_OK;
}

/* A caller's function, or NULL, that returns nonzero to cancel. */
typedef struct {
    int (*cancel)(void *context);
    void *context;
    const char *subject; /* what is cancelled, such as "the solve" */
} Canceller;

/* It keeps the pointer. */
Observer observer_cancelling(Canceller *canceller);

#endif
