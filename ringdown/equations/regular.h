/* The equations for the regular part v of a mode. Each component is
 *
 *   exp(−iωt + imφ) Z q^(boost/2) v(s, θ),   Z = exp(iωd) (d + ℓ)^(2iMω − 1) q^(−i(ω − mΩ_H)/2κ),
 *
 * with q = d/(d + ℓ) and s = d/(d + L). Z is ingoing at the horizon and outgoing at infinity, so v
 * needs no boundary conditions, and every coefficient is finite for 0 ≤ s ≤ 1.
 *
 * A massive scalar's waves have another length. Z then has exp(i(1 − ε)ωd), with an ε for which v
 * fades towards infinity, and the coefficients grow there. */
#ifndef BONNET_RINGDOWN_REGULAR_H
#define BONNET_RINGDOWN_REGULAR_H

#include "ringdown/equations/covariant.h"

/* A term is a power of Mω times a derivative of v. */
typedef struct {
    int power, by_s, by_theta;
} Term;

enum { TERMS = 10 };
extern const Term TERM[TERMS];

typedef struct {
    Complex of[ROWS][TERMS][COMPONENTS];
} Coefficients;

typedef struct {
    const Background *background;
    Gauge gauge;
    int m;
    double length;    /* L */
    Complex fade;     /* ε */
    bool only_scalar; /* all but δψ's own coefficients are then left at 0 */
} Equations;

/* ℓ, which is r₊ − r₋ if the hole is Kerr. */
enum { REGULAR_DEPTH = 4 };

void regular_coefficients(const Equations *equations, Radius radius, const Frame *frame,
                          Coefficients *coefficients);

#endif
