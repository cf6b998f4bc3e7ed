/* The hairy branches that leave the bald holes at an onset. If F is even, the one with Q < 0
 * mirrors the one with Q > 0. Otherwise they differ, and F‴(0) sends one each way in α. */
#ifndef BONNET_SCALARIZATION_H
#define BONNET_SCALARIZATION_H

#include "solver/continuation/arclength.h"

bool scalarization_has_two_sides(const Theory *theory);

/* The sign of Q on the branch that F‴(0) sends towards stronger coupling, or +1 if F‴(0) = 0. */
int scalarization_stronger_side(const Theory *theory);

/* As branch_start. An infinite target stands for the sign of α at which αF″(0) > 0. */
Status scalarization_start(const Theory *theory, double spin, Condition held, Target target,
                           double hair, Observer observer, BranchPoint *point, double *onset_m);

/* The first hole that meets the target, on the branch that sets out towards it, or else on the
 * other. Call point_free whatever the status. */
Status scalarization_reach(const Theory *theory, double spin, Condition held, Target target,
                           Observer observer, BranchPoint *point);

#endif
