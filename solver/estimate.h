/* The discretisation error in x and in θ apart.
 *
 * For each direction, a better operator acts on the solution: stencils of order r + 2, or more
 * Chebyshev modes. Its residual D is the discretisation error of the equations, and J·Δu = −D turns
 * that into the error of the fields. */
#ifndef BONNET_ESTIMATE_H
#define BONNET_ESTIMATE_H

#include "core/solution.h"

/* How one program solves its equations on a given grid. */
typedef struct {
    /* Starts from `guess`, on any grid. A `tolerance` of 0 asks only for the leading correction to
     * the guess. The result lives in `arena`. */
    Status (*solve)(void *self, const State *guess, Grid grid, double tolerance, State *result,
                    Arena *arena);
    Status (*observe)(void *self, const State *state, Observables *observables);
    /* Sets the checks, and fails if they do. */
    Status (*check)(void *self, Solution *solution);
    void *self;
} Method;

/* Fills in the solution's refined states and errors. `along` is each Direction's share. */
Status estimate_error(const Method *method, Solution *solution, double along[2], Arena *arena);

#endif
