/* Fitting the model of core/spacetime/fit_model.h to a solution. */
#ifndef BONNET_FIT_H
#define BONNET_FIT_H

#include "core/spacetime/hole.h"

/* 1e-7, or the solution's own error if that is larger. */
double fit_default_tolerance(const Solution *solution);

/* Raises each field's orders until its residual saturates. The caller compares the model's errors
 * with the tolerance. */
Status fit_solution(const Solution *solution, RadialBasis basis, double tolerance, Model *model,
                    Arena *arena);

/* Monomials cannot follow an exponential fall-off. */
RadialBasis fit_default_basis(const Solution *solution);

/* The fit follows the solution's series, which a massive scalar leaves far from the hole. This adds
 * that distance to its error. */
void fit_allow_for_far_scalar(const Artifact *solved, Model *model);

#endif
