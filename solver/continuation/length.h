/* Length along a branch. It is measured in the parameters at M = 1, the hair, J/M² and 1/M, so a
 * fold in any one of them is no obstacle. */
#ifndef BONNET_LENGTH_H
#define BONNET_LENGTH_H

#include "solver/continuation/point.h"

/* The change in the hair that counts as 1. Under a sharp coupling it starts small, and grows with
 * the hair. That keeps a step from jumping the resonance which a small F′(0) makes of an onset. */
double length_hair_unit(const BranchPoint *point);

/* A branch that comes in from infinite strength folds while that is still large. Only a length that
 * counts the strength by its logarithm sees the bend. */
double length_strength_discount(const BranchPoint *point);

/* The metric of the branch's length, applied to a direction. */
Quantities length_lowered(const BranchPoint *point, const Quantities *direction);

double length_inner(const BranchPoint *point, const Quantities *a, const Quantities *b);

/* Over which the strength, the mass and the hair change moderately. */
double length_natural_step(const BranchPoint *point);

#endif
