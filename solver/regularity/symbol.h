/* The principal symbol of a theory's equations at one point: the coefficients of their second
 * derivatives, for a wave vector in the plane of x and θ. */
#ifndef BONNET_SYMBOL_H
#define BONNET_SYMBOL_H

#include "solver/equations/theory.h"

/* Its determinant along the radius. */
double symbol_radial_determinant(const Theory *theory, const KernelPoint *point);

/* Its least real eigenvalue at this angle from the radius, against the radial symbol. That is a
 * wave's squared speed in the one direction over that in the other, and 1 in GR. The determinant
 * would not do: both gravitational waves can stop together. Call it between blas_enter and
 * blas_leave. NaN if it cannot be found. */
double symbol_least_eigenvalue(const Theory *theory, const KernelPoint *point, double direction);

#endif
