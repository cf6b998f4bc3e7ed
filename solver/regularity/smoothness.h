/* Whether a hole past the regularity bound is still a solution.
 *
 * Where the equations are not elliptic, refining the grid lowers the error only down to a floor,
 * which rises steeply with the coupling. The branch is followed only until that floor would no
 * longer allow the default tolerance. */
#ifndef BONNET_SMOOTHNESS_H
#define BONNET_SMOOTHNESS_H

#include "solver/newton/newton.h"

/* STATUS_FAILED if two finer radial grids disagree on the horizon. */
Status smoothness_check(const Solver *solver);

#endif
