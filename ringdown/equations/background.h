/* The stationary hole that is perturbed, at ρ_H = 1. */
#ifndef BONNET_RINGDOWN_BACKGROUND_H
#define BONNET_RINGDOWN_BACKGROUND_H

#include "core/spacetime/solution.h"
#include "ringdown/equations/continued_coupling.h"
#include "ringdown/equations/near_zone.h"

typedef struct {
    const Physics *physics;
    const Linearised *equations;
    const State *state; /* NULL for Kerr, which is taken in closed form */
    NearZone near_zone; /* stands in for the state's radial series, unless it has no terms */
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

/* Whether it is Kerr, in a theory whose scalar feels the strength there. */
static inline bool background_is_bald(const Background *background) {
    return !background->state && background->parameters.strength != 0;
}

/* Both in units of the hole's mass. The first is 0 for a massless scalar. */
double background_scalar_mass(const Background *background);
double background_strength(const Background *background);

/* A distance over which modes vary: it lies between the mass and the depth of the throat. */
double background_length(const Background *background);

#endif
