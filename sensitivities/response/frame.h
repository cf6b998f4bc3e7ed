/* What the theory's functions make of infinity, where the scalar has the value ψ∞.
 *
 * With a Ricci coupling, masses are those of the Einstein frame, whose metric is (1 + W)g. There
 * Newton's constant stays 1, and the scalar's kinetic term is K(∇ψ)². */
#ifndef BONNET_SENSITIVITIES_FRAME_H
#define BONNET_SENSITIVITIES_FRAME_H

#include "solver/equations/theory.h"

/* A function of ψ∞, with its derivative. */
typedef struct {
    double value, rate;
} Sloped;

typedef struct {
    Sloped length;       /* √(1 + W), which turns a length into the Einstein frame's */
    Sloped mixing;       /* the derivative of its logarithm */
    Sloped kinetic;      /* K */
    Sloped permittivity; /* the conserved electric charge over the potential's 1/ρ coefficient */
} Frame;

/* STATUS_BAD_INPUT, with the reason, unless such a hole has sensitivities. */
Status frame_check_theory(const Physics *physics, const Parameters *parameters);

/* Why the theory itself ends between 0 and there, with the place in `edge`. NULL if it does not. */
const char *frame_edge(const Theory *theory, double psi_infinity, double *edge);

Frame frame_at(const Theory *theory, double psi_infinity);

#endif
