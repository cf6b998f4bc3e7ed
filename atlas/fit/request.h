/* What an atlas is to be, and where its direct solves come from. */
#ifndef BONNET_ATLAS_REQUEST_H
#define BONNET_ATLAS_REQUEST_H

#include "atlas/model/atlas.h"

typedef struct {
    Physics physics;
    SharedParameter shared[MAX_PARAMETERS];
    Domain domain; /* its cap and its spins */
    bool scalarizes;
    double tolerance, mode_tolerance;
    int most_order;
    int n_modes;
    Label modes[ATLAS_MOST_MODES];
} Request;

/* Where a family at fixed spin ends, and where it leaves Kerr, in α/M². */
typedef struct {
    double value, error;
    bool stalled; /* the solver got no further, and the true end may lie beyond */
    double onset, onset_error;
} Bound;

/* A hole that was solved directly. Its observables are at M = 1, and NaN if it has none such. */
typedef struct {
    ObservableTable table;
    double values[ATLAS_MOST_OBSERVABLES], errors[ATLAS_MOST_OBSERVABLES];
    double mass;  /* M/ρ_H */
    double error; /* as the solver's tolerance counts it */
    const Series *series;
    Metric metric;
} Sample;

typedef struct {
    double complex value;
    double error;
} Frequency;

/* Each gives STATUS_PENDING for a solve that is yet to be made. The fit asks for all that it can
 * before it returns that. STATUS_FAILED is a solve that failed, and STATUS_NO_SOLUTION one that has
 * no answer. A sample lasts as long as the context does. */
typedef struct {
    Status (*bound)(void *context, double spin, Bound *bound);
    Status (*hole)(void *context, Place place, const Sample **sample);
    Status (*mode)(void *context, Place place, Label label, Frequency *frequency);
    /* Whether the hole is there, and is elliptic or, if modes are asked for, hyperbolic. */
    Status (*is_sound)(void *context, Place place, bool *sound);
    void *context;
} SolveLookup;

/* For a loop over many solves, which goes on past those that are pending. */
static inline Status defer_pending(Status status, Status *outcome) {
    *outcome = status == STATUS_PENDING ? status : *outcome;
    return status == STATUS_PENDING ? STATUS_OK : status;
}

#endif
