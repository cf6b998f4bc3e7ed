/* The equations' coefficients at the nodes of a contour. */
#ifndef BONNET_RINGDOWN_COEFFICIENTS_H
#define BONNET_RINGDOWN_COEFFICIENTS_H

#include "ringdown/discretisation/contour.h"
#include "ringdown/discretisation/harmonics.h"
#include "ringdown/equations/regular.h"

/* Sets zeroed[node][angle]. */
Status coefficients_tabulate(const Equations *equations, const Contour *contour,
                             const Harmonics *harmonics, Coefficients *zeroed);

#endif
