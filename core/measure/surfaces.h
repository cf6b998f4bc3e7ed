/* What is measured on the horizon, on the sphere at infinity and on the axis. */
#ifndef BONNET_SURFACES_H
#define BONNET_SURFACES_H

#include "core/spacetime/metric.h"

typedef struct {
    double mass, angular_momentum;
    double charge[MAX_MATTER]; /* each field's 1/ρ coefficient, which is 0 if it has a mass */
    double omega_h, temperature, area;
    double entropy;            /* the integral of the theory's density */
    double temperature_spread; /* (largest − smallest)/mean over the horizon */
} Surfaces;

Status surfaces_measure(const Metric *metric, Surfaces *surfaces);

/* Only the mass, the angular momentum and the charges. They are linear in the fields. */
void surfaces_at_infinity(const Metric *metric, Surfaces *surfaces);

/* The theory's measure of hair. Of the surfaces it needs only infinity. */
double surfaces_hair(const Metric *metric, const Surfaces *surfaces);

/* The largest |m/l − 1| on the axis: a conical singularity if it is not zero. */
double surfaces_axis_defect(const Metric *metric);

#endif
