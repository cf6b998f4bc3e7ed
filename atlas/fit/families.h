/* The families at the nodes of a curve, and how far up each the holes are sound. */
#ifndef BONNET_ATLAS_FAMILIES_H
#define BONNET_ATLAS_FAMILIES_H

#include "atlas/fit/request.h"

typedef struct {
    int order;
    double at[CHEBYSHEV_MOST_TERMS]; /* the curve's variable: a node, or near one that failed */
    double spin[CHEBYSHEV_MOST_TERMS];
    Bound bound[CHEBYSHEV_MOST_TERMS];
} Families;

/* The u, which is not negative in a domain with both senses, of a node of one of its curves. */
double families_node_u(const Domain *domain, int order, double index);

/* If some spins have none, it is STATUS_FAILED with the spins that do. */
Status families_gather(const Domain *domain, int order, SolveLookup lookup, Families *families);

/* The curve with these values at the families. */
Curve families_curve(const Domain *domain, const Families *families, const double *values);

/* Climbs a family in so many steps, from its onset to `*height` above that. If it meets a hole that
 * is not sound, it lowers the height to that of the last one that is. */
Status families_lower_to_sound(SolveLookup lookup, Place onset, int steps, double *height);

#endif
