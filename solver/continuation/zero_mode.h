/* The hair's equation, linearised on a bald hole: (A + B)ψ = 0, where B is what the strength and
 * the other matter add to the free field's A. */
#ifndef BONNET_ZERO_MODE_H
#define BONNET_ZERO_MODE_H

#include "solver/newton/newton.h"

/* The largest ν for which (A + B/ν)ψ = 0 has a solution with so many radial nodes, or 0 if none is
 * positive. One that has them at every θ comes before one that does not. Hair sets in where ν
 * passes
 * 1. If it is positive, the solver's hair becomes that ψ, with a measure of 1. */
Status zero_mode_find(Solver *bald, int nodes, double *nu);

void zero_mode_remove(Solver *solver);

#endif
