/* One black hole of the full equations, from a problem to a solution that meets it. */
#ifndef BONNET_SOLVE_H
#define BONNET_SOLVE_H

#include "solver/continuation/limits.h"
#include "solver/newton/iteration.h"
#include "solver/problems/problem.h"

/* The solution lives in `arena`, and comes with its regularity and notes. */
Status solve_hole(const Problem *problem, Observer observer, Solution *solution, Arena *arena);

/* The same. A refusal leaves in `limits` what it found of the branch's onset and end. */
Status solve_hole_within(const Problem *problem, Observer observer, Solution *solution,
                         Limits *limits, Arena *arena);

/* STATUS_FAILED unless the hole has hair, with the problem's nodes. Hair that is sourced from Kerr
 * counts as nodeless, although fast rotation reverses it near the poles. */
Status solve_check_branch(const Problem *problem, Solution *solution);

#endif
