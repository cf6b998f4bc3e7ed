/* A massive scalar far from the hole, where it sinks below the error of its series. There it obeys
 * □ψ − μ²ψ = −αF′(0)𝒢 on Kerr. So it is a free part, which falls as exp(−μρ) and is matched to the
 * series, and a part that the curvature drives, which falls as 1/ρ⁶. */
#ifndef BONNET_FAR_SCALAR_H
#define BONNET_FAR_SCALAR_H

#include "core/spacetime/solution.h"

enum { FAR_MULTIPOLES = 8 };

/* At ρ_H = 1. */
typedef struct {
    double x; /* beyond which it takes the series' place, or 0 if it never does */
    double mu, source, mass, a;
    double amplitude[FAR_MULTIPOLES]; /* of the free part at that x, for P₀, P₂, P₄ and so on */
} FarScalar;

/* It serves only scalar-Gauss–Bonnet gravity with a mass. */
FarScalar far_scalar_match(const Solution *solution, double mass, double angular_momentum);

/* For x beyond far->x. Thread-safe, and allocates nothing. */
double far_scalar_at(const FarScalar *far, double x, double theta);

/* The largest difference from the series that it was matched to. */
double far_scalar_departure(const FarScalar *far, const State *state);

#endif
