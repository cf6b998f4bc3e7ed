/* A slice's curvature, and the derivatives of its scalar, by finite differences about a point. */
#ifndef BONNET_SLICE_GEOMETRY_H
#define BONNET_SLICE_GEOMETRY_H

#include "initial_data/slice/slice.h"

/* Every derivative is covariant, and its index comes first. */
typedef struct {
    InitialData data;
    double inverse[3][3], ricci[3][3], d_K[3][3][3];
    double d_psi[3], dd_psi[3][3], d_pi[3];
} SliceGeometry;

/* The value of slice_radius at which a singularity may lie. */
double geometry_singular_radius(const Slice *slice);

/* For a point above that. The stencil may reach a little below the slice's depth. */
void geometry_at(const Slice *slice, const double point[3], SliceGeometry *geometry);

/* For i and j from 0 to 2. */
#define FOR_PAIRS(i, j)                                                                            \
    for (int i = 0; (i) < 3; (i)++)                                                                \
        for (int j = 0; (j) < 3; (j)++)

#endif
