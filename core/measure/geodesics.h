/* Circular geodesics in the equatorial plane, at ρ_H = 1. A place on it is named by s = ln ρ, which
 * keeps its digits both at the horizon and far away. Near that plane
 *
 *   ds² = −N² dt² + R² (dφ − W dt)² + h² (ds² + dθ²). */
#ifndef BONNET_GEODESICS_H
#define BONNET_GEODESICS_H

#include "core/spacetime/metric.h"

/* The metric at one place. In these jets x stands for s, and the mixed derivative is not set. */
typedef struct {
    double log_rho;
    double lapse, radius, h; /* N, R = √g_φφ and h */
    Jet n, r;                /* ln N and ln R */
    Jet drag;                /* W and its derivatives, each times R/N */
} Equator;

Equator equator_at(const Metric *metric, double log_rho);

/* It passes the observer who has no angular momentum at the speed V, which is positive towards
 * growing φ, ±1 for light, and NaN if there is no such orbit. */
typedef struct {
    Equator at;
    double speed;
} Geodesic;

/* `sense` is +1 towards growing φ, or −1. */
Geodesic geodesic_timelike(const Equator *equator, int sense);

/* Positive where light that is sent along φ in this sense drifts outwards. */
double geodesic_light_drift(const Equator *equator, int sense);

/* Frequencies are by coordinate time. The epicyclic ones are squared, and negative if unstable. */
double geodesic_frequency(const Geodesic *orbit);
double geodesic_radial_squared(const Geodesic *orbit);
double geodesic_vertical_squared(const Geodesic *orbit);

#endif
