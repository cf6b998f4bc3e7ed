/* Where an atlas ends, and the map to its square. domain.h includes this, and bonnet-export
 * translates it, so it keeps to the C that fitting/languages/translate.h lists. */

/* Nearer to the bound, holes are slow to solve and the series slow to converge. */
static const double DOMAIN_SHARE_OF_BOUND = 0.9;

/* A hole solved on an edge reports a spin and an alpha/M^2 that miss it by the solver's own error.
 * That is relative, so 0 is met exactly, and reaches 1e-8 at a loose tolerance. The series are read
 * this share beyond an edge, which is too little to change their error. */
static const double DOMAIN_MARGIN = 5e-8;

static inline double curve_at(const Curve *curve, double u) {
    return curve->scale * exp(chebyshev_sum(curve->order, curve->coefficients, 2 * u * u - 1));
}

/* Kerr's sqrt(1 - spin^2) is smooth in this u. */
static inline double domain_u(const Domain *domain, double spin) {
    return domain->most.spin > 0 ? asin(spin) / asin(domain->most.spin) : 0;
}

/* The alpha/M^2 at which the domain ends, or NaN if it has no such spin, even with the margin. */
static inline double domain_edge(const Domain *domain, double spin) {
    const double fastest = domain->most.spin * (1 + DOMAIN_MARGIN);
    const double u = fabs(spin) <= fastest ? domain_u(domain, spin) : 0;
    const double bound = curve_at(&domain->bound, u);
    const double edge = fmin(domain->most.alpha_m2, DOMAIN_SHARE_OF_BOUND * bound);
    return fabs(spin) <= fastest ? edge : NAN;
}

static inline bool domain_covers(const Domain *domain, Place place) {
    const double edge = domain_edge(domain, place.spin);
    return place.alpha_m2 >= 0 ? place.alpha_m2 <= edge * (1 + DOMAIN_MARGIN) : false;
}

/* s is linear in sqrt(1 - reach alpha/top), which unfolds the root with which a family ends. */
static inline Square domain_to_square(const Domain *domain, Place place) {
    const double u = domain_u(domain, place.spin);
    const double t = place.alpha_m2 / curve_at(&domain->top, u);
    const double v = t * (1 + sqrt(1 - domain->reach)) / (1 + sqrt(1 - domain->reach * t));
    return (Square){.s = 2 * v - 1, .u = u};
}
