/* Places on the equator, each as ln ρ at ρ_H = 1, and the constants of its circular orbits. */
#ifndef BONNET_EQUATOR_H
#define BONNET_EQUATOR_H

#include "core/measure/geodesics.h"
#include "core/measure/reading.h"

/* Beyond about this many masses, the fields change with θ by little more than their rounding. */
#define EQUATOR_FAR 1e4

/* Where √g_φφ has this value, or the horizon if it is already larger there. */
double equator_find_radius(const Metric *metric, double radius);

/* Where g_tt = 0, which for a static hole is the horizon. */
double equator_find_ergosurface(const Metric *metric);

/* geodesic_timelike, with a vertical frequency that holds at any distance. */
Geodesic equator_timelike(const Metric *metric, double log_rho, int sense);

Reading geodesic_vertical_rate(const Geodesic *orbit);

/* For the observer who has no angular momentum. */
double geodesic_lorentz_factor(const Geodesic *orbit);

/* Of a unit mass. */
double geodesic_energy(const Geodesic *orbit);
double geodesic_angular_momentum(const Geodesic *orbit);

/* Their ratio, which light has too. */
double geodesic_impact_parameter(const Geodesic *orbit);

#endif
