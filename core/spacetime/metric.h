/* A black hole at a point. Solutions, perturbative solutions, fits and Kerr all look like this.
 *
 *   ds² = −f dt² + (m/f)(dρ² + ρ² dθ²) + (l/f) ρ² sin²θ (dφ − (ω/ρ) dt)²,   x = 1 − 1/ρ.
 *
 * f, m and l vanish as x² on the horizon, so the interface gives the barred fields f/x², m/x² and
 * l/x², then ω and the matter fields. */
#ifndef BONNET_METRIC_H
#define BONNET_METRIC_H

#include "core/base/jet.h"
#include "core/base/status.h"
#include "core/spacetime/physics.h"

typedef struct {
    void (*evaluate)(const void *self, double x, double theta, Jet barred[MAX_FIELDS]);
    const void *self;
    const Physics *physics;
    Parameters parameters;
    int angular_modes; /* how finely a quadrature in θ must look */
} Metric;

/* For 0 ≤ x ≤ 1 and any θ. Both are thread-safe and allocate nothing. Absent fields are zero. */
void metric_barred(const Metric *metric, double x, double theta, Jet barred[MAX_FIELDS]);
void metric_fields(const Metric *metric, double x, double theta, Jet fields[MAX_FIELDS]);

/* The solver's unknowns (a, b, c, w) are smooth, vanish for Schwarzschild and at infinity, and are
 * even under ρ → 1/ρ. With y = 1 − x:
 *
 *   f = x² eᵃ/(1 + y)²,   m = x² (1 + y)² eᵇ,   l = x² (1 + y)² eᶜ,   ω = 16 y w/(1 + y)⁴.
 *
 * The logarithms keep f, m and l positive, and make Einstein's equations linear in b. That removes
 * the false solution with a rescaled m, to which Newton's method can otherwise converge. */
void metric_barred_from_unknowns(double x, Jet fields[MAX_FIELDS]);

/* ω/w */
Jet metric_omega_factor(double x);

#endif
