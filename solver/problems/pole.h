/* The hole with a given field at the horizon's pole, whose strength is then a result. */
#ifndef BONNET_POLE_H
#define BONNET_POLE_H

#include "solver/problems/follow.h"

/* The first such hole on the branch that branch_start gives or, if that has none, one on a branch
 * that does not touch Kerr. Call point_free whatever the status. */
Status pole_reach(Route *route, double pole, BranchPoint *point);

#endif
