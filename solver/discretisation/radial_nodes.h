/* How often a field changes sign between the horizon and infinity. */
#ifndef BONNET_RADIAL_NODES_H
#define BONNET_RADIAL_NODES_H

#include "core/spacetime/series.h"

/* Rotation can bend a nodal surface into the horizon, so the count depends on θ. A hole's number of
 * nodes is `most`. */
typedef struct {
    int most, fewest;
    int outer_sign; /* beyond the last node, at an angle that has the most */
} RadialNodes;

/* Of one field's values on the series' grid, as [x][θ]. Those below `noise` have no sign. */
RadialNodes radial_nodes_among(const Series *series, const double *values, double noise);

/* Of the series' own field. */
static inline RadialNodes radial_nodes(const Series *series, int field, double noise) {
    return radial_nodes_among(series, series->values + (size_t)field * series_points(series),
                              noise);
}

/* A hole's number. Fast rotation can reverse hair that F′(0) sources near the poles, and that is no
 * node. */
int radial_nodes_of_hair(const Series *series, const Physics *physics);

#endif
