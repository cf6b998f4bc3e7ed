/* Where the regularity or the ellipticity of a rotating branch passes zero: the physical edge. */
#ifndef BONNET_REGULARITY_BOUND_H
#define BONNET_REGULARITY_BOUND_H

#include "solver/continuation/step_control.h"

static inline double bound_measure(const Tangent *tangent, BoundKind kind) {
    return kind == BOUND_REGULARITY ? tangent->regularity : tangent->ellipticity;
}

/* From the two ends of the stepper's last step, which passed the bound. The error is that step. */
RegularityBound regularity_bound_bracket(const Stepper *stepper, BoundKind kind);

/* Solves for the bound, on two grids, from a solver that holds a hole near it. If that fails
 * numerically, the bound stays as it is. */
Status regularity_bound_locate(const Solver *near, Quantity parameter, RegularityBound *bound);

#endif
