/* The list of the solves that have been made. A fit looks them up here, and it notes what is
 * lacking.
 *
 * A line has a solve, its status, and its file or the reason for none, with tabs between them:
 *
 *   family spin=0.5                                                      ok      family.h5
 *   hole alpha_m2=0.1 spin=0.5 tol=1e-08                                 failed  why it failed
 *   mode alpha_m2=0.1 spin=0.5 tol=1e-08 mode=polar,2,2,0 mode_tol=1e-06 ok      modes.h5 */
#ifndef BONNET_ATLAS_SOLVES_H
#define BONNET_ATLAS_SOLVES_H

#include "atlas/fit/request.h"

#include <stdio.h>

typedef struct Solve {
    struct Solve *next;
    const char *name;
    const char *status, *detail; /* NULL while it is wanted */
    const Sample *sample;        /* of a hole, once it has been read */
} Solve;

typedef struct {
    const Request *request;
    Solve *first;
    size_t n_wanted;
    Arena arena;
} Solves;

/* Free the arena whatever the status. */
Status solves_read(Solves *solves, const char *path, const Request *request);

SolveLookup solves_lookup(Solves *solves);

/* One to a line, as the list is to name them. */
void solves_print_wanted(const Solves *solves, FILE *stream);

#endif
