/* A complex radius, and functions of it. It is named by d = ρx², which is r − r₊ for Kerr. */
#ifndef BONNET_RINGDOWN_RADIUS_H
#define BONNET_RINGDOWN_RADIUS_H

#include "ringdown/equations/linearised.h"

/* A function with its two derivatives by x. */
typedef struct {
    Complex u, x, xx;
} Radial;

typedef struct {
    Complex x, y;
    Radial distance; /* d */
} Radius;

static inline Radius radius_at(Complex d) {
    const Complex x = 2 / (1 + csqrt(1 + 4 / d)), y = x * x / d;
    return (Radius){x, y, {d, x * (1 + y) / (y * y), 2 / (y * y * y)}};
}

static inline Radial radial_sum(Complex p, Radial a, double q, Radial b) {
    return (Radial){p * a.u + q * b.u, p * a.x + q * b.x, p * a.xx + q * b.xx};
}

static inline Radial radial_product(Radial a, Radial b) {
    return (Radial){a.u * b.u, a.x * b.u + a.u * b.x, a.xx * b.u + 2 * a.x * b.x + a.u * b.xx};
}

/* g(d), from g and its two derivatives. */
static inline Radial radial_chain(Radius radius, Complex g, Complex g1, Complex g2) {
    const Radial d = radius.distance;
    return (Radial){g, g1 * d.x, g1 * d.xx + g2 * d.x * d.x};
}

/* d/(d + length) */
static inline Radial radial_fraction(Radius radius, double length) {
    const Complex r = 1 / (radius.distance.u + length);
    return radial_chain(radius, radius.distance.u * r, length * r * r, -2 * length * r * r * r);
}

/* ln(d + length) */
static inline Radial radial_log(Radius radius, double length) {
    const Complex r = 1 / (radius.distance.u + length);
    return radial_chain(radius, -clog(r), r, -r * r);
}

#endif
