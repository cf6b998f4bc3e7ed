/* The metric as a matrix, with its first derivatives, at any radius. Lengths are in units of ρ_H.
 *
 * A Metric is a function of x = 1 − 1/ρ, and is accurate in absolute terms. What falls off with ρ
 * would sink below that error, so here it is taken from the known form of the far field. The
 * formulas are in line_element.h. All of this is thread-safe and allocates nothing. */
#ifndef BONNET_COMPONENTS_H
#define BONNET_COMPONENTS_H

#include "core/spacetime/metric.h"

#include <stdbool.h>

/* Sets g[μ][ν] in (t, ρ, θ, φ) and, unless dg is NULL, dg[a][μ][ν] = ∂_a g_μν. ρ is the
 * quasi-isotropic radius, and `mass` is M/ρ_H. False, with NaN in every entry, unless ρ ≥ 1 and the
 * metric there is finite and has its signature. */
bool components_at(const Metric *metric, double mass, double rho, double theta, double g[4][4],
                   double dg[4][4][4]);

/* The same in (t, r, θ, φ) with r = ρ + M + 1/ρ, which for Kerr is Boyer and Lindquist's radius.
 * It needs r > M + 2: on the horizon g_rr is infinite. */
bool components_boyer_lindquist(const Metric *metric, double mass, double r, double theta,
                                double g[4][4], double dg[4][4][4]);

/* The values of metric_fields, with ω and the matter accurate relative to their size as x → 1. */
void components_fields(const Metric *metric, double x, double theta, double fields[MAX_FIELDS]);

#endif
