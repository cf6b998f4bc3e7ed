/* What a bonnet_hole is inside. Only the library may look. */
#ifndef BONNET_HANDLE_H
#define BONNET_HANDLE_H

#include "core/io/h5.h"
#include "library/description.h"
#include "library/host/host.h"
#include "library/result.h"
#include "solver/newton/history.h"
#include "solver/problems/problem.h"

#include <pthread.h>

/* What is made when it is first asked for, and never changes after that. */
typedef struct {
    pthread_mutex_t mutex;
    bonnet_result *numbers[2]; /* by Units */
    H5Image file;
    bool has_approximations;
    Approximations approximations;
} Cache;

struct bonnet_hole {
    Artifact artifact; /* its arena holds all the rest */
    double mass, spin;
    char description[DESCRIPTION_SIZE];
    Cache *cache;
    /* An atlas gives a metric, numbers and orbits, but not the refined solutions that all else
     * needs. */
    bool from_atlas;
    /* How it was solved, for its file. */
    Problem problem;
    History history;
};

/* Makes a hole, whose artifact `fill` sets within host_call. After a failure *hole is NULL. */
Status handle_create(Status (*fill)(bonnet_hole *hole, void *context), void *context,
                     bonnet_hole **hole);

/* Within host_call, does work that may add to the hole's cache. */
Status handle_with_cache(const bonnet_hole *hole, Work *work, void *context);

/* STATUS_BAD_INPUT for no hole, or one from an atlas. `purpose` is such as "a file". */
Status handle_require_solution(const bonnet_hole *hole, const char *purpose);

#endif
