/* How far a horizon is from turning singular.
 *
 * The equations can be solved for the second radial derivatives only while the determinant of
 * their coefficients is not zero. For a static hole, its zero on the horizon is the known bound on
 * α F′(ψ_H), and ends the branch. For a rotating one smooth solutions can go on a little
 * further: see docs/method.md. */
#ifndef BONNET_REGULARITY_H
#define BONNET_REGULARITY_H

#include "solver/discretisation/system.h"

enum { REGULARITY_FEWEST_ANGLES = 9, REGULARITY_MOST_ANGLES = 193 };

/* The determinant over the horizon, relative to its value at zero strength and with no matter. */
typedef struct {
    int count; /* of angles: the fewest, and between them as many as the grid can tell apart */
    double at[REGULARITY_MOST_ANGLES];
    int lowest;   /* the place of the least of those */
    double least; /* over the whole horizon, so between them too */
} Regularity;

typedef enum { BOUND_REGULARITY, BOUND_ELLIPTICITY, BOUND_KINDS } BoundKind;

/* Where the regularity or the ellipticity of a rotating branch passes zero. */
typedef struct {
    BoundKind kind;
    double value; /* of the parameter, or NaN if the branch has not passed the bound */
    double error;
    double slope; /* of what passes zero, by the parameter */
    Quantities at;
} RegularityBound;

/* From the equator, at 0, to just off the axis, at count − 1. */
double regularity_angle(int index, int count);

Regularity regularity(const Theory *theory, const State *state);

/* The same, but it looks between the angles only if their least value is below `worry`. */
Regularity regularity_if_below(const Theory *theory, const State *state, double worry);

#endif
