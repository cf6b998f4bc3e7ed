/* The discretisation error in x and in θ apart.
 *
 * For each direction, a better operator acts on the solution: stencils of order r + 2, or more
 * Chebyshev modes. Its residual D is the discretisation error of the equations, and J·Δu = −D turns
 * that into the error of the fields.
 *
 * On a coarse grid, order r + 2 can be as wrong as order r, and in the same way. So wherever the
 * solver has not chosen a spectral grid itself, a fine spectral solution serves as a reference too.
 */
#ifndef BONNET_ESTIMATE_H
#define BONNET_ESTIMATE_H

#include "core/measure/observables.h"
#include "core/spacetime/solution.h"

typedef struct {
    double tolerance; /* on the error left in the unknowns */
    double reduction; /* or on that error over the first correction */
    bool principal;   /* this is the solution itself, and not one to compare it with */
} Effort;

/* How one program solves its equations on a given grid. */
typedef struct {
    /* Starts from `guess`, on any grid. The result lives in `arena`. */
    Status (*solve)(void *self, const State *guess, Grid grid, Effort effort, State *result,
                    Arena *arena);
    Status (*observe)(void *self, const State *state, Readings *readings);
    /* Sets the checks, and fails if they do. */
    Status (*check)(void *self, Solution *solution);
    void *self;
} Method;

/* The grid on which a solve shows the error that this series has along one direction. */
Grid estimate_better_grid(const Series *series, Direction direction);

/* Fills in the solution's refined states and errors. `along` is each Direction's share. `coarse`
 * is the same hole on a spectral grid, from which to make the reference solution, or NULL. */
Status estimate_errors(const Method *method, const State *coarse, Solution *solution,
                       double along[2], Arena *arena);

#endif
