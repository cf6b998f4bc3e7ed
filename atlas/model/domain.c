#include "atlas/model/domain.h"

double domain_spin(const Domain *domain, double u) {
    return fabs(u) == 1 ? u * domain->most.spin : sin(u * asin(domain->most.spin));
}

Place domain_from_square(const Domain *domain, Square square) {
    const double v = (1 + square.s) / 2, root = sqrt(1 - domain->reach);
    const double t = v * (2 - v * (1 - root)) / (1 + root);
    return (Place){t * curve_at(&domain->top, square.u), domain_spin(domain, square.u)};
}
