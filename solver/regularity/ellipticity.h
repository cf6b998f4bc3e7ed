/* Whether the equations are elliptic everywhere outside a rotating hole.
 *
 * The regularity tests only the radial direction, on the horizon. Once a wave stops in another,
 * short waves in θ resonate with the hole. Smooth holes can go on for a while, but then their
 * spectrum in θ levels off, and no grid removes that: see docs/method.md. */
#ifndef BONNET_ELLIPTICITY_H
#define BONNET_ELLIPTICITY_H

#include "solver/discretisation/system.h"

/* The symbol's least eigenvalue over all points and directions. It is 1 in GR, and is found closely
 * only near 0. */
Status ellipticity(const Theory *theory, const State *state, double *least);

/* Whether a loss of it can end this hole's branch. A static hole has no waves in θ, and under a
 * linear or exponential coupling the holes stay smooth as far as the regularity bound, unless their
 * hair weakens it fast. */
bool ellipticity_matters(const Theory *theory, const State *state);

#endif
