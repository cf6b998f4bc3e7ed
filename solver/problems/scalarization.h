/* The hairy branches that leave the bald holes at an onset. If F is even, the one with Q < 0
 * mirrors the one with Q > 0. Otherwise they differ, and F‴(0) sends one each way in α. */
#ifndef BONNET_SCALARIZATION_H
#define BONNET_SCALARIZATION_H

#include "solver/problems/follow.h"

bool scalarization_has_two_sides(const Theory *theory);

/* The sign of Q on the branch that F‴(0) sends towards stronger coupling, or +1 if F‴(0) = 0. */
int scalarization_stronger_side(const Theory *theory);

/* As branch_start. Unless the target is a finite strength, the route gives the sign of α, which by
 * default is the one at which αF″(0) > 0. */
Status scalarization_start(Route *route, Target target, double hair, BranchPoint *point);

/* The first hole that meets the target, on the branch that sets out towards it, or else on the
 * other. Call point_free whatever the status. */
Status scalarization_reach(Route *route, Target target, BranchPoint *point);

#endif
