/* Least squares in one direction, for a function that is a known factor times a Chebyshev series.
 * Its terms in an orthonormal basis all carry the same noise, so those that hold only noise can be
 * told and dropped. Dividing by the factor would instead magnify the noise where the factor
 * vanishes. */
#ifndef BONNET_SLICE_PROJECTION_H
#define BONNET_SLICE_PROJECTION_H

#include "core/base/arena.h"

typedef struct {
    int nodes, terms;
    double *basis;     /* [term][node], with a sum of squares of 1 */
    double *chebyshev; /* [term][k]: the series that the factor multiplies in each of those */
} Projection;

/* Gauss's nodes, in ascending order. */
double projection_node(int nodes, int index);

/* `factor` has its value at each node. */
Status projection_init(Projection *projection, int nodes, int terms, const double *factor,
                       Arena *arena);

#endif
