/* The expansion about Kerr in α, as linear problems that share the Jacobian at Kerr.
 *
 * It needs no equations of its own. With the lower orders put in, the residual of the full
 * equations is the source of the next order: exactly so for ψ₁ and the metric at α². */
#ifndef BONNET_PERTURBATIVE_H
#define BONNET_PERTURBATIVE_H

#include "solver/newton/iteration.h"
#include "solver/problems/problem.h"

typedef struct {
    Solution solution; /* its states hold the leading coefficients of a Perturbation */
    Series next_order;
    double kerr_spin;
} Perturbative;

/* The problem's coupling must be F = ψ, and its strength and guess are not used. The result lives
 * in `arena`. */
Status perturbative_solve(const Problem *problem, Observer observer, Perturbative *result,
                          Arena *arena);

#endif
