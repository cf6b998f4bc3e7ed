/* One black hole of the full equations, from a problem to a solution that meets it. */
#ifndef BONNET_SOLVE_H
#define BONNET_SOLVE_H

#include "solver/newton/iteration.h"
#include "solver/problems/problem.h"

/* The solution lives in `arena`, and comes with its regularity and notes. */
Status solve_hole(const Problem *problem, Observer observer, Solution *solution, Arena *arena);

#endif
