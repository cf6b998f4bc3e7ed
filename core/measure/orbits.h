/* The ISCO, where a circular orbit's radial frequency vanishes, and the light ring. */
#ifndef BONNET_ORBITS_H
#define BONNET_ORBITS_H

#include "core/measure/geodesics.h"

typedef enum { ORBIT_ISCO, ORBIT_LIGHT_RING } OrbitKind;

typedef struct {
    double x;
    double radius;    /* √g_φφ */
    double frequency; /* dφ/dt */
    Geodesic geodesic;
} Orbit;

/* The outermost such orbit. `sense` is +1 towards growing φ, or −1. `mass` sets where the search
 * starts. */
Status orbit_find(const Metric *metric, double mass, OrbitKind kind, int sense, Orbit *orbit);

#endif
