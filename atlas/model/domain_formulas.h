/* Where an atlas ends, and the map to its square. domain.h includes this, and bonnet-export
 * translates it, so it keeps to the C that fitting/languages/translate.h lists. */

/* Nearer to the bound, holes are slow to solve and the series slow to converge. */
static const double DOMAIN_SHARE_OF_BOUND = 0.9;

/* A hole solved on an edge reports a spin and an alpha/M^2 that miss it by the solver's own error.
 * That is relative, so 0 is met exactly, and reaches 1e-8 at a loose tolerance. The series are read
 * this share beyond an edge, which is too little to change their error. */
static const double DOMAIN_MARGIN = 5e-8;

static inline double curve_at(const Curve *curve, double u) {
    const double at = curve->even > 0 ? 2 * u * u - 1 : u;
    return curve->scale * exp(chebyshev_sum(curve->order, curve->coefficients, at));
}

/* Kerr's sqrt(1 - spin^2) is smooth in this u. */
static inline double domain_u(const Domain *domain, double spin) {
    const double low = asin(domain->least_spin);
    const double high = asin(domain->most.spin);
    const double twice = 2 * asin(spin) - (high + low);
    return domain->most.spin > domain->least_spin ? twice / (high - low) : 0;
}

/* It is 0 or less for a spin of the domain, with the margin. */
static inline double domain_spin_excess(const Domain *domain, double spin) {
    const double below = domain->least_spin - DOMAIN_MARGIN * fabs(domain->least_spin) - spin;
    const double above = spin - (domain->most.spin + DOMAIN_MARGIN * fabs(domain->most.spin));
    return fmax(below, above);
}

/* The alpha/M^2 at which hair sets in, or NaN if the domain has no such spin. */
static inline double domain_onset(const Domain *domain, double spin) {
    const double excess = domain_spin_excess(domain, spin);
    const double inside = excess <= 0 ? spin : domain->most.spin;
    const double u = domain_u(domain, inside);
    return excess <= 0 ? curve_at(&domain->onset, u) : NAN;
}

/* The alpha/M^2 at which the domain ends, or NaN if it has no such spin. */
static inline double domain_edge(const Domain *domain, double spin) {
    const double excess = domain_spin_excess(domain, spin);
    const double inside = excess <= 0 ? spin : domain->most.spin;
    const double u = domain_u(domain, inside);
    const double height = DOMAIN_SHARE_OF_BOUND * curve_at(&domain->bound, u);
    const double edge = fmin(domain->most.alpha_m2, curve_at(&domain->onset, u) + height);
    return excess <= 0 ? edge : NAN;
}

static inline bool domain_covers(const Domain *domain, Place place) {
    const double edge = domain_edge(domain, place.spin);
    return place.alpha_m2 >= 0 ? place.alpha_m2 <= edge * (1 + DOMAIN_MARGIN) : false;
}

/* The root of v, or 0. Neither branch has an infinite slope, which automatic differentiation would
 * carry into the other. */
static inline double root_if_positive(double v) {
    const double positive = v > 0 ? v : 1;
    return v > 0 ? sqrt(positive) : 0;
}

/* v is linear in sqrt(1 - reach t), which unfolds the root with which a family ends. Hair that has
 * an onset grows as another root, that of v. */
static inline Square domain_to_square(const Domain *domain, Place place) {
    const double u = domain_u(domain, place.spin);
    const double t = (place.alpha_m2 - curve_at(&domain->onset, u)) / curve_at(&domain->top, u);
    const double v = t * (1 + sqrt(1 - domain->reach)) / (1 + sqrt(1 - domain->reach * t));
    const double w = domain->onset.scale > 0 ? root_if_positive(v) : v;
    return (Square){.s = 2 * w - 1, .u = u};
}

/* The spin at which the observables' series are read. */
static inline double domain_series_spin(const Domain *domain, double spin) {
    const double forward = spin < 0 ? -spin : spin;
    return domain->mirrored > 0 ? forward : spin;
}
