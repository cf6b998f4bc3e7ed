/* The named numbers of a black hole, from any Metric. */
#ifndef BONNET_OBSERVABLES_H
#define BONNET_OBSERVABLES_H

#include "core/spacetime/metric.h"

enum {
    OBS_ALPHA,
    OBS_ALPHA_M2,
    OBS_MASS,
    OBS_ANGULAR_MOMENTUM,
    OBS_SPIN,
    OBS_SCALAR_CHARGE,
    OBS_OMEGA_H,
    OBS_TEMPERATURE,
    OBS_AREA,
    OBS_ENTROPY,
    /* Each orbit takes three places: x, radius and frequency. */
    OBS_ISCO_PROGRADE,
    OBS_ISCO_RETROGRADE = OBS_ISCO_PROGRADE + 3,
    OBS_LIGHT_RING_PROGRADE = OBS_ISCO_RETROGRADE + 3,
    OBS_LIGHT_RING_RETROGRADE = OBS_LIGHT_RING_PROGRADE + 3,
    /* The theory's own, unless a name above serves: its strength, its charges, its other
     * parameters, and all parameters in units of the mass. */
    OBS_OWN_STRENGTH = OBS_LIGHT_RING_RETROGRADE + 3,
    OBS_OWN_CHARGES,
    OBS_OWN_PARAMETERS = OBS_OWN_CHARGES + MAX_MATTER,
    OBS_OWN_SCALED = OBS_OWN_PARAMETERS + MAX_PARAMETERS - 1,
    OBS_COUNT = OBS_OWN_SCALED + MAX_PARAMETERS
};

typedef enum { UNITS_HORIZON, UNITS_MASS } Units;

/* By Units; ends with NULL. */
extern const char *const UNITS_NAMES[];

typedef struct {
    double value[OBS_COUNT];
} Observables;

/* NULL if this theory has no such observable. */
const char *observable_name(const Physics *physics, int index);

/* Why the theory gives this name no number, or NULL. Its value is then NaN. */
const char *observable_absent(const Physics *physics, int index);

/* Whether it is one of the theory's parameters, at ρ_H = 1, or one of its charges. */
bool observable_is_parameter(const Physics *physics, int index);
bool observable_is_charge(const Physics *physics, int index);

/* As a power of length. */
int observable_dimension(const Physics *physics, int index);

/* At ρ_H = 1. */
Status observables_measure(const Metric *metric, Observables *observables);

/* Converts from ρ_H = 1. */
Observables observables_in(Units units, const Physics *physics, Observables observables);

#endif
