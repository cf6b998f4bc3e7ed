#include "atlas/model/domain.h"

double domain_spin(const Domain *domain, double u) {
    if (fabs(u) == 1 || domain->least_spin == domain->most.spin)
        return u < 0 ? domain->least_spin : domain->most.spin;
    const double low = asin(domain->least_spin), high = asin(domain->most.spin);
    return sin((high + low) / 2 + u * ((high - low) / 2));
}

Place domain_from_square(const Domain *domain, Square square) {
    const double w = (1 + square.s) / 2, v = domain_has_onset(domain) ? w * w : w;
    const double root = sqrt(1 - domain->reach), t = v * (2 - v * (1 - root)) / (1 + root);
    return (Place){curve_at(&domain->onset, square.u) + t * curve_at(&domain->top, square.u),
                   domain_spin(domain, square.u)};
}
