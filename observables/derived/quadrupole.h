#ifndef BONNET_QUADRUPOLE_H
#define BONNET_QUADRUPOLE_H

#include "core/measure/reading.h"
#include "core/spacetime/metric.h"

/* Geroch and Hansen's mass quadrupole, at ρ_H = 1. */
Reading quadrupole_measure(const Metric *metric, double mass);

#endif
