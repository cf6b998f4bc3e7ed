/* One hole at a given ψ∞ on one grid, and how it responds when ψ∞ moves.
 *
 * By the first law, a hole that keeps its entropy, J and charge changes its mass at the rate of its
 * sensitivity. That makes the conditions linear in the solver's own quantities, so the response is
 * one solve with the Jacobian. */
#ifndef BONNET_SENSITIVITIES_RESPONSE_H
#define BONNET_SENSITIVITIES_RESPONSE_H

#include "solver/newton/newton.h"

/* What stays fixed, in units of the mass at ψ∞ = 0. The strength is α, or the electric charge. */
typedef struct {
    double strength, angular_momentum, entropy;
} Invariants;

/* How well a hole is resolved: the size of the last Chebyshev coefficients wanted. */
typedef struct {
    double state, response;
} Tails;

typedef struct {
    const Theory *theory;
    Invariants invariants;
    double psi_infinity, mass;
    Tails tails;
    Observer observer;
    Solver *solver;
    /* Set by carried_respond. */
    double sensitivity, slope;
    double *rate;    /* of the unknowns with ψ∞. In ψ it leaves out the 1 of infinity itself */
    Series response; /* the fields' part of it */
    double slope_noise, mass_noise; /* what the iterations left */
} CarriedHole;

/* Of a hole at ψ∞ = 0. */
Status invariants_measure(const Theory *theory, const State *state, Invariants *invariants);

/* Gives the hole a solver of its own, which holds `state` on that grid. Call carried_free whatever
 * the status. It does not free the solver that it had. */
Status carried_load(CarriedHole *hole, const State *state, Grid grid);
void carried_free(CarriedHole *hole);

/* Solves for the hole with its invariants, from the state and the mass that it has as a guess. */
Status carried_solve(CarriedHole *hole);

Status carried_respond(CarriedHole *hole);

/* Does both, but keeps the state as it is at ψ∞ = 0, where that defines the hole. */
Status carried_settle(CarriedHole *hole);

/* The response, or else the state if that needs a finer grid more. */
const Series *carried_least_resolved(const CarriedHole *hole);

/* Moves a hole that has its response to finer grids, until both are resolved or no finer
 * grid is affordable. `resolved` says which. */
Status carried_resolve(CarriedHole *hole, bool *resolved);

#endif
