/* From a problem to its hole on a coarse grid: which branches lead there from Kerr. */
#ifndef BONNET_HOMOTOPY_H
#define BONNET_HOMOTOPY_H

#include "core/base/notes.h"
#include "solver/problems/follow.h"

/* The route is the problem's. The point's solver then has the problem's two conditions. Call
 * point_free whatever the status. */
Status homotopy_to_hole(const Problem *problem, Route *route, BranchPoint *point, Notes *notes);

/* Switches at the point to the branch that keeps `held`, along which `parameter` moves with the
 * sign of `sense`. */
Status homotopy_switch(BranchPoint *point, Condition held, Quantity parameter, double sense);

#endif
