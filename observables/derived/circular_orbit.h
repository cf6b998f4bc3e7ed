/* The circular orbit at any radius, with errors. This is re-entrant, and leaves nothing to free. */
#ifndef BONNET_CIRCULAR_ORBIT_H
#define BONNET_CIRCULAR_ORBIT_H

#include "core/measure/approximations.h"
#include "core/measure/orbits.h"

enum {
    ORBIT_RADIUS,
    ORBIT_FREQUENCY,
    ORBIT_RADIAL,
    ORBIT_VERTICAL,
    ORBIT_ENERGY,
    ORBIT_ANGULAR_MOMENTUM,
    ORBIT_COLUMNS
};

typedef struct {
    const char *name;
    int dimension; /* as a power of length */
} OrbitColumn;

extern const OrbitColumn ORBIT_NAMES[ORBIT_COLUMNS];

/* By Sense; ends with NULL. */
extern const char *const SENSE_NAMES[];

/* The circular equatorial geodesic with √g_φφ = radius. The radius is in `units` too, and is bad
 * input unless it lies outside the horizon and below 1e100. Where there is no timelike orbit, all
 * but the radius are absent. */
Status circular_orbit(const Approximations *hole, Units units, double radius, Sense sense,
                      Measured found[ORBIT_COLUMNS]);

#endif
