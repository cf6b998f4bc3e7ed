#include "atlas/model/domain.h"

#include <math.h>

double curve_at(const Curve *curve, double u) {
    return curve->scale * exp(chebyshev_sum(curve->order, curve->coefficients, 2 * u * u - 1));
}

double domain_u(const Domain *domain, double spin) {
    return domain->most.spin > 0 ? asin(spin) / asin(domain->most.spin) : 0;
}

double domain_spin(const Domain *domain, double u) {
    return fabs(u) == 1 ? u * domain->most.spin : sin(u * asin(domain->most.spin));
}

double domain_edge(const Domain *domain, double spin) {
    if (!(fabs(spin) <= domain->most.spin * (1 + DOMAIN_MARGIN)))
        return NAN;
    const double bound = curve_at(&domain->bound, domain_u(domain, spin));
    return fmin(domain->most.alpha_m2, DOMAIN_SHARE_OF_BOUND * bound);
}

bool domain_covers(const Domain *domain, Place place) {
    const double edge = domain_edge(domain, place.spin);
    /* Unlike <=, this takes a NaN quietly in a program that traps floating-point exceptions. */
    return islessequal(place.alpha_m2, edge * (1 + DOMAIN_MARGIN)) && place.alpha_m2 >= 0;
}

Square domain_to_square(const Domain *domain, Place place) {
    const double u = domain_u(domain, place.spin), t = place.alpha_m2 / curve_at(&domain->top, u);
    const double v = t * (1 + sqrt(1 - domain->reach)) / (1 + sqrt(1 - domain->reach * t));
    return (Square){2 * v - 1, u};
}

Place domain_from_square(const Domain *domain, Square square) {
    const double v = (1 + square.s) / 2, root = sqrt(1 - domain->reach);
    const double t = v * (2 - v * (1 - root)) / (1 + root);
    return (Place){t * curve_at(&domain->top, square.u), domain_spin(domain, square.u)};
}
