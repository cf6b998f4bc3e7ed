/* Following a branch from Kerr, and to a value of its parameter. */
#ifndef BONNET_FOLLOW_H
#define BONNET_FOLLOW_H

#include "solver/continuation/arclength.h"

/* The hole at zero strength that keeps `held` and heads for `target`. It is Kerr with this spin,
 * unless the theory fixes a field on the horizon by another parameter. Call point_free whatever the
 * status. */
Status follow_from_kerr(const Theory *theory, double spin, Condition held, Target target,
                        Observer observer, BranchPoint *point);

/* An error says where the branch ends, if it does so short of the target. */
Status follow_to(BranchPoint *point, double target);

#endif
