/* The horizon's regularity in scalar-Gauss–Bonnet gravity, from the metric alone. The solver has
 * it for any theory from the equations. This serves the fits of version 1.0, which left it out. */
#ifndef BONNET_GAUSS_BONNET_BOUND_H
#define BONNET_GAUSS_BONNET_BOUND_H

#include "core/spacetime/metric.h"

/* NaN for another theory, or for this one with a further term. */
double gauss_bonnet_regularity(const Metric *metric);

#endif
