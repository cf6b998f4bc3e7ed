/* The stationary hole that is perturbed, at ρ_H = 1. */
#ifndef BONNET_RINGDOWN_BACKGROUND_H
#define BONNET_RINGDOWN_BACKGROUND_H

#include "core/spacetime/solution.h"
#include "ringdown/equations/continued_coupling.h"
#include "ringdown/equations/radius.h"

typedef struct {
    const Physics *physics;
    const Linearised *equations;
    const State *state; /* NULL for Kerr, which is taken in closed form */
    ContinuedCoupling function[MAX_FORMULAS];
    Parameters parameters;
    double mass, spin, hair, omega_h, surface_gravity;
} Background;

/* Keeps both pointers. The state's grid must be spectral. STATUS_BAD_INPUT if the theory has no
 * linearised equations. */
Status background_init(Background *background, const Physics *physics, const State *state);

/* Kerr with the same spin and theory. The strength, in units of the mass, must be 0 unless Kerr
 * solves the theory at every strength. */
Background background_kerr(const Background *like, double strength_m);

Frame background_frame(const Background *background, Radius radius, double theta);

/* In units of the mass. */
double background_strength(const Background *background);

/* A distance over which modes vary: it lies between the mass and the depth of the throat. */
double background_length(const Background *background);

#endif
