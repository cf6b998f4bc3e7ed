/* How far a horizon is from turning singular.
 *
 * The equations can be solved for the second radial derivatives only while the determinant of
 * their coefficients is not zero. For a static hole, its zero on the horizon is the known bound on
 * α F′(ψ_H), and ends the branch. For a rotating one it marks where the equations stop being
 * elliptic, and smooth solutions go on a little further: see docs/method.md. */
#ifndef BONNET_REGULARITY_H
#define BONNET_REGULARITY_H

#include "solver/discretisation/system.h"

enum { REGULARITY_ANGLES = 9 };

/* The determinant over the horizon, relative to its value at zero strength and with no matter. */
typedef struct {
    double at[REGULARITY_ANGLES];
    double least;
} Regularity;

/* From the equator to just off the axis. */
double regularity_angle(int index);

Regularity regularity(const Theory *theory, const State *state);

#endif
