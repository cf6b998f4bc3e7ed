/* Pseudo-arclength continuation: the first point on a branch, and the step to the next one. */
#ifndef BONNET_ARCLENGTH_H
#define BONNET_ARCLENGTH_H

#include "solver/continuation/point.h"

/* Takes over the solver, which holds a good guess and all conditions. The tangent points the way
 * in which `direction` grows. Call point_free whatever the status. */
Status point_start(BranchPoint *point, Solver *solver, Quantity parameter, Quantities direction);

/* A predictor and a corrector over `length`, on a grid that suits the new hole. If `landing` is not
 * NULL, it ends on that condition, for which `length` is an estimate. STATUS_FAILED means that the
 * step was too long. A failure leaves nothing to free. */
Status point_step(const BranchPoint *from, double length, const Condition *landing,
                  BranchPoint *to);

/* The length within which the tangent is a useful predictor. */
double point_longest_step(const BranchPoint *point);

#endif
