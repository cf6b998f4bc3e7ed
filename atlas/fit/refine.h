/* Raising the orders of a fit until every check holds. */
#ifndef BONNET_ATLAS_REFINE_H
#define BONNET_ATLAS_REFINE_H

#include "atlas/fit/gather.h"

/* A fit against a direct solve. The numbers are as the tolerance counts them. */
typedef struct {
    char what[2 * NAME_SIZE];
    size_t index; /* in the lattice */
    double miss, tolerance;
    double excess; /* the miss over what is allowed */
} Miss;

/* One fit on one lattice. The worst miss of each kind starts as {0}. */
typedef struct {
    Lattice lattice;
    Miss worst[BETWEEN_KINDS];
    Arena *arena;
} Attempt;

Status attempt_evidence(const Attempt *attempt, double tolerance, Evidence *evidence);

/* Enters a miss at the lattice's place `index`. It passes if it is well within the tolerance, or
 * within `own`, the error of the solves themselves. */
void attempt_judge(Attempt *attempt, Evidence *evidence, size_t index, const char *what,
                   double miss, double own);

typedef struct {
    Need *need; /* at each place, before `fit` is called */
    Status (*fit)(void *context, Attempt *attempt);
    /* If not NULL: whether the fit can do without this quantity, which is not smooth, from now on.
     */
    bool (*leave_out)(void *context, const char *what);
    void *context;
    Place *jump; /* if not NULL, it is set if the fit fails at a jump or a kink */
} Fitter;

/* The lattice of the first attempt. */
Status refine_first_lattice(const Domain *domain, Lattice *lattice, Arena *arena);

/* It allocates in the atlas's arena, and adds to its notes. STATUS_FAILED says where the fit still
 * misses. */
Status refine(Atlas *atlas, int most_order, Fitter fitter);

#endif
