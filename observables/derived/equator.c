#include "observables/derived/equator.h"

#include <float.h>

/* Newton's method takes about six, and bisection alone would need no more than this. */
enum { MOST_STEPS = 100 };

/* Far outside any ergosurface: M/ρ_H is 400 at most. */
static const double FAR_LOG_RHO = 20;

/* A function that rises through zero, with its slope. */
typedef Jet Condition(const Equator *equator, double target);

/* Newton's method, kept within a bracket. GSL's has no bracket, and its others allocate. */
static double find(const Metric *metric, Condition *condition, double target, double high) {
    double low = 0, s = high / 2;
    for (int step = 0; step < MOST_STEPS; step++) {
        const Equator equator = equator_at(metric, s);
        const Jet miss = condition(&equator, target);
        *(miss.u < 0 ? &low : &high) = s;
        const double next = s - miss.u / miss.x;
        if (fabs(next - s) <= 8 * DBL_EPSILON * fmax(s, 1) && next > 0)
            return next;
        s = next > low && next < high ? next : (low + high) / 2;
        if (high - low <= DBL_EPSILON)
            break;
    }
    return s;
}

static Jet has_log_radius(const Equator *equator, double target) {
    return jet_affine(1, equator->r, -target);
}

double equator_find_radius(const Metric *metric, double radius) {
    return find(metric, has_log_radius, log(radius), 2 * log1p(radius));
}

/* ln(N/|R W|), which is zero where g_tt is. */
static Jet is_static_limit(const Equator *e, double target) {
    return (Jet){.u = -log(fabs(e->drag.u)) - target, .x = e->n.x - e->r.x - e->drag.x / e->drag.u};
}

double equator_find_ergosurface(const Metric *metric) {
    Jet barred[MAX_FIELDS];
    metric_barred(metric, 0, M_PI_2, barred);
    return barred[FIELD_OMEGA].u == 0 ? 0 : find(metric, is_static_limit, 0, FAR_LOG_RHO);
}

/* What sets the far field apart from a sphere's falls as ρ⁻³, so it is scaled from further in. */
static void flatten_far_away(const Metric *metric, double s, Equator *e) {
    const double ratio = EQUATOR_FAR * e->n.x; /* n′ tends to M/ρ */
    if (!(ratio > 0 && ratio < 1 && s + log(ratio) > 0))
        return;
    const Equator edge = equator_at(metric, s + log(ratio));
    e->n.tt = edge.n.tt * pow(ratio, 3);
    e->r.tt = (edge.r.tt + 1) * pow(ratio, 3) - 1;
    e->drag.tt = edge.drag.tt * pow(ratio, 4);
}

Geodesic equator_timelike(const Metric *metric, double log_rho, int sense) {
    Equator equator = equator_at(metric, log_rho);
    flatten_far_away(metric, log_rho, &equator);
    return geodesic_timelike(&equator, sense);
}

Reading geodesic_vertical_rate(const Geodesic *orbit) {
    return reading_rate(geodesic_vertical_squared(orbit), geodesic_frequency(orbit),
                        "the orbit is unstable out of its plane");
}

double geodesic_lorentz_factor(const Geodesic *orbit) {
    return 1 / sqrt(1 - orbit->speed * orbit->speed);
}

static double energy_over_lorentz_factor(const Geodesic *orbit) {
    return orbit->at.lapse * (1 + orbit->speed * orbit->at.drag.u);
}

double geodesic_energy(const Geodesic *orbit) {
    return geodesic_lorentz_factor(orbit) * energy_over_lorentz_factor(orbit);
}

double geodesic_angular_momentum(const Geodesic *orbit) {
    return geodesic_lorentz_factor(orbit) * orbit->at.radius * orbit->speed;
}

double geodesic_impact_parameter(const Geodesic *orbit) {
    return orbit->at.radius * orbit->speed / energy_over_lorentz_factor(orbit);
}
