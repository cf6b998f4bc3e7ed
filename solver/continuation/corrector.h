/* Solving for a point on a branch, on a grid that is fine enough to steer by. */
#ifndef BONNET_CORRECTOR_H
#define BONNET_CORRECTOR_H

#include "solver/continuation/point.h"
#include "solver/continuation/tuning.h"

/* Newton's method on the point's own grid. It leaves the tangent as it was. */
Status corrector_solve(BranchPoint *point, Corrector corrector);

/* Changes the grid until it suits the hole, which may turn out to be rough. The tangent is then
 * new, and points the way in which `direction` grows. */
Status corrector_adapt_grid(BranchPoint *point, const Quantities *direction);

/* Moves a rough point to a fine grid, if one resolves it. */
Status corrector_try_smooth(BranchPoint *point, const Quantities *direction);

/* A copy of the solver on the finer grid against which a point's own is judged. */
Status point_finer_solver(const Solver *solver, Solver **finer);

/* How much the parameter changes when the same hole is solved there. */
Status point_grid_error(const BranchPoint *point, double *change);

#endif
