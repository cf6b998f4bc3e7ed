/* Where a branch begins. */
#ifndef BONNET_BRANCH_START_H
#define BONNET_BRANCH_START_H

#include "solver/problems/follow.h"

/* The first point of the branch that heads for `target`: Kerr, the hole just past the onset of hair
 * or, if nothing branches off Kerr, a hole with little hair and a great strength. Its hair has the
 * sign of `hair`, or if that is 0, the one that leads towards the target. Call point_free whatever
 * the status. */
Status branch_start(Route *route, Target target, double hair, BranchPoint *point);

#endif
