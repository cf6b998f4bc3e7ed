/* The same hole, solved again to rounding. Continuing inside the horizon magnifies errors a
 * billionfold, so it needs more digits than a hole is usually solved to. */
#ifndef BONNET_SLICE_POLISH_H
#define BONNET_SLICE_POLISH_H

#include "core/spacetime/solution.h"

typedef struct {
    State state;                       /* on a spectral grid */
    double metric_noise, scalar_noise; /* the error in each term of its series */
} Polished;

/* If Newton's method fails, or this build lacks the theory, it gives the finest stored grid. */
Status polish(const Solution *solution, Polished *polished, Arena *arena);

/* With no scalar the equations are Einstein's in vacuum, and their solution is known. */
bool polish_is_kerr(const State *state);

#endif
