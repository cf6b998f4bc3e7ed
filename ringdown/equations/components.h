/* The eleven functions that make up a perturbation.
 *
 * With the null covectors a = (e⁰ + e¹)/√2 and b = (e⁰ − e¹)/√2, the metric's ten are the
 * coefficients of an orthonormal set of symmetric products of a, b, e² and e³. Those with one e³
 * carry a factor i, which makes their angular harmonics real. */
#ifndef BONNET_RINGDOWN_COMPONENTS_H
#define BONNET_RINGDOWN_COMPONENTS_H

#include "ringdown/equations/linearised.h"

/* The rows of the linear system are one equation for each component, then the gauge condition. */
enum { COMPONENT_PSI = 4, COMPONENTS = 11, GAUGE_ROWS = 4, ROWS = COMPONENTS + GAUGE_ROWS };

typedef struct {
    const char *name;
    int spin;  /* weight; such components come in pairs, of which the second is imaginary */
    int boost; /* it is regular on the future horizon once divided by the lapse to this power */
    bool imaginary;      /* it carries the factor i */
    double tensor[4][4]; /* for a gauge row, the covector is tensor[0] */
} Component;

extern const Component COMPONENT[ROWS];

#endif
