#include "solver/newton/history.h"

#include <string.h>

enum { FIRST_CAPACITY = 64 };

static Status grow(History *history) {
    const size_t capacity = 2 * history->capacity + FIRST_CAPACITY;
    double *room = arena_reals(history->arena, HISTORY_COLUMNS * capacity);
    TRY(arena_status(history->arena));
    for (int k = 0; k < HISTORY_COLUMNS; k++, room += capacity) {
        if (history->count > 0)
            memcpy(room, history->column[k], history->count * sizeof *room);
        history->column[k] = room;
    }
    history->capacity = capacity;
    return STATUS_OK;
}

static Status record(void *context, Progress progress) {
    History *history = context;
    const Iteration *iteration = progress.iteration;
    if (iteration) {
        const System *system = iteration->system;
        if (history->count == history->capacity)
            TRY(grow(history));
        const double row[HISTORY_COLUMNS] = {iteration->step, iteration->residual,
                                             system->derivatives.nx, system->derivatives.ntheta};
        for (int k = 0; k < HISTORY_COLUMNS; k++)
            history->column[k][history->count] = row[k];
        history->count++;
    }
    return observer_report(history->next, progress);
}

Observer history_observer(History *history, Observer next, Arena *arena) {
    *history = (History){.next = next, .arena = arena};
    return (Observer){.report = record, .context = history};
}
