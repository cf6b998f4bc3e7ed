/* The linearised equations at a point, in covariant derivatives of h_ab and δψ.
 *
 * No component is fixed. Subtracting ∇_(a C_b) − ½ g_ab ∇·C + k₂ n_(a C_b), with
 * C_a = ∇^b (h_ab − ½ g_ab h) + k₁ n^b h_ab, leaves a wave operator on each. A solution with C = 0
 * solves the theory's own equations.
 *
 * A Ricci coupling W would mix the scalar and gravitational waves out to infinity. So δψ is a
 * change at a fixed (1 + W) g, h is the rest of the metric's change, and the gauge term has the
 * factor 1 + W. */
#ifndef BONNET_RINGDOWN_COVARIANT_H
#define BONNET_RINGDOWN_COVARIANT_H

#include "ringdown/equations/background.h"
#include "ringdown/equations/form.h"

/* Pure gauge modes move with k₁, those with C ≠ 0 with k₂, and physical ones with neither. */
typedef struct {
    double k1, k2;
} Gauge;

/* These move the spurious modes well away from the least damped physical ones. */
static const Gauge USUAL_GAUGE = {1.5, 2};

/* By COMPONENT: the equations, then C. */
void covariant_rows(const Background *background, Gauge gauge, const Frame *frame, Radius radius,
                    Form rows[ROWS]);

/* The scalar's equation alone. */
void covariant_scalar_row(const Background *background, const Frame *frame, Form *row);

#endif
