/* The record of a solve's Newton iterations, without the auxiliary ones. */
#ifndef BONNET_HISTORY_H
#define BONNET_HISTORY_H

#include "solver/newton/iteration.h"

enum { HISTORY_STEP, HISTORY_RESIDUAL, HISTORY_NX, HISTORY_NTHETA, HISTORY_COLUMNS };

typedef struct {
    double *column[HISTORY_COLUMNS];
    size_t count, capacity;
    Observer next;
    Arena *arena;
} History;

/* Starts the record, which lives in `arena`. `next` is told of every iteration too. */
Observer history_observer(History *history, Observer next, Arena *arena);

#endif
