/* Holes solved again, down to rounding.
 *
 * An overtone is sensitive to high derivatives of the hole, so it magnifies the last Chebyshev
 * coefficients by up to 1e9. Those must be as small as rounding, and there must be no more of them
 * than that takes, since the rest are noise that grows along the contour. */
#ifndef BONNET_RINGDOWN_SHARPEN_H
#define BONNET_RINGDOWN_SHARPEN_H

#include "ringdown/modes/backgrounds.h"
#include "solver/discretisation/conditions.h"

/* The hole with the same strength and spin. Its versions cover the errors of those two numbers, and
 * the rounding. */
Status sharpen_hole(const Backgrounds *hole, Observer observer, Backgrounds *sharper, Arena *arena);

/* The hole near `guess` that has the spin of `like` and meets the condition, on the same grid. */
Status sharpen_guess(const Background *like, Condition condition, const State *guess,
                     Observer observer, State *state, Arena *arena);

#endif
