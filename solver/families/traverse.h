/* Following a whole family on coarse grids, through its folds. */
#ifndef BONNET_TRAVERSE_H
#define BONNET_TRAVERSE_H

#include "solver/families/waypoints.h"
#include "solver/problems/follow.h"

/* The end is where the parameter is farthest out. Only if it falls all along the family is that
 * where it is least. The route gets the limits. */
Status traverse_family(const Problem *problem, Route *route, Waypoints *waypoints, BranchEnd *end,
                       Notes *notes);

#endif
