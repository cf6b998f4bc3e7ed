/* The radial grid: Chebyshev–Gauss nodes in σ on a path s(σ) from the horizon, s = 0, to infinity.
 *
 * On the real line the ingoing wave, which must be excluded, differs from a damped mode by a factor
 * that vanishes smoothly at infinity, so polynomials can hardly tell the two apart. On a path bent
 * into the upper half plane that factor grows instead. The frequencies do not depend on the path.
 */
#ifndef BONNET_RINGDOWN_CONTOUR_H
#define BONNET_RINGDOWN_CONTOUR_H

#include "core/base/arena.h"
#include "ringdown/equations/components.h"

enum { CONTOUR_MOST_NODES = 128 };

typedef struct {
    int nodes;
    Complex s[CONTOUR_MOST_NODES];
    Complex *derivative[3]; /* by s, of each order: [node][node] */
} Contour;

/* The path is s/(1 − s) = exp(i turn σ) σ/(1 − σ): it leaves the horizon along the real line, since
 * the background is singular behind that, and reaches infinity at the angle `turn`. */
Status contour_init(Contour *contour, int nodes, double turn, Arena *arena);

/* The complex σ at which the path's formula gives this real s. */
Complex contour_parameter(double turn, double s);

/* Node i of n, in (0, 1). */
double gauss_node(int i, int n);

/* The weights that give, at any point, the polynomial through values at n nodes. */
void gauss_interpolation(int n, Complex at, Complex *weights);

#endif
