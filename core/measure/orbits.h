/* The ISCO, where a circular orbit's radial frequency vanishes, and the light ring. */
#ifndef BONNET_ORBITS_H
#define BONNET_ORBITS_H

#include "core/measure/geodesics.h"
#include "core/measure/surfaces.h"

/* Prograde turns with the hole, and towards growing φ if that is static. */
typedef enum { SENSE_PROGRADE, SENSE_RETROGRADE } Sense;

/* +1 if it is towards growing φ, or −1. */
int sense_sign(Sense sense, const Surfaces *surfaces);

/* The outermost of each. */
Status orbits_find(const Metric *metric, const Surfaces *surfaces, Sense sense, Geodesic *isco,
                   Geodesic *light_ring);

#endif
