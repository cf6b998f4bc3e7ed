/* F and its derivatives at complex ψ. A coupling is defined only on the real line, so each is
 * replaced by its Chebyshev series over the values that ψ takes outside the hole. */
#ifndef BONNET_RINGDOWN_CONTINUED_COUPLING_H
#define BONNET_RINGDOWN_CONTINUED_COUPLING_H

#include "core/spacetime/series.h"
#include "ringdown/equations/linearised.h"

enum { COUPLING_TERMS = 64 };

typedef struct {
    double middle, half_width;
    int terms[COUPLING_DERIVATIVES];
    double coefficient[COUPLING_DERIVATIVES][COUPLING_TERMS];
} ContinuedCoupling;

/* `unknowns` is NULL if ψ vanishes. */
void continued_coupling_init(ContinuedCoupling *coupling, const Formula *formula,
                             const Series *unknowns);

void continued_coupling_at(const ContinuedCoupling *coupling, Complex psi,
                           Complex F[COUPLING_DERIVATIVES]);

#endif
