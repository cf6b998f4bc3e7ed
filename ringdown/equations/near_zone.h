/* A hole with a massive scalar, expanded afresh so that it can be taken at complex radii.
 *
 * exp(−μd) is singular at infinity, so the hole's own series needs many terms, and off the real
 * line the last of them grow until they swamp it. But a mode dies away along its contour, and feels
 * only the zone near the hole. There a short series in a nearly logarithmic variable serves. */
#ifndef BONNET_RINGDOWN_NEAR_ZONE_H
#define BONNET_RINGDOWN_NEAR_ZONE_H

#include "core/spacetime/series.h"
#include "ringdown/equations/radius.h"

/* Chebyshev polynomials of near_zone_variable, times the angular basis of the hole's own series. */
typedef struct {
    int terms;
    double depth;         /* behind the horizon, of the variable's singularity */
    double *coefficients; /* [field][term][θ] */
} NearZone;

/* 1 on the horizon, and −1 at infinity. */
Radial near_zone_variable(const NearZone *zone, Radius radius);

/* The depth that suits a hole best, which is about that of its own nearest singularity. */
Status near_zone_depth(const Series *hole, double *depth, Arena *arena);

/* Sets the coefficients for the zone's terms and depth, by least squares with the weight
 * exp(−d/reach). */
Status near_zone_fit(const Series *hole, double reach, NearZone *zone, Arena *arena);

#endif
