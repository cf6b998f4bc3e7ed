/* A particle with angular momentum L has the energy E = W L + N √(1 + L²/R²). With n = ln N and
 * r = ln R, it keeps to a circle where ∂_s E = 0:
 *
 *   V R W′/N + n′ − V² r′ = 0.
 *
 * It then oscillates along s or θ, with primes for that direction, at the squared frequency
 *
 *   (N/h)² [V R W″/N + n″ − V² r″ + 2V² (1 − V²) r′² + (n′ − V² r′)²].
 *
 * Both hold for light, at V = ±1, and neither has a pole at the ergosurface. */
#include "core/measure/geodesics.h"

/* From derivatives by x = 1 − y to those by s. */
static Jet by_log_rho(Jet a, double y) {
    return (Jet){.u = a.u, .x = y * a.x, .xx = y * (y * a.xx - a.x), .t = a.t, .tt = a.tt};
}

Equator equator_at(const Metric *metric, double log_rho) {
    const double x = -expm1(-log_rho), y = exp(-log_rho);
    Jet barred[MAX_FIELDS];
    metric_barred(metric, x, M_PI_2, barred);
    const Jet f = barred[FIELD_F], ring = jet_sqrt(jet_div(barred[FIELD_L], f));
    const Jet log_rho_sine = {.u = log_rho, .x = 1, .tt = -1}, decay = {.u = 1, .x = -1, .xx = 1};
    const Jet lapse = jet_mul(jet_x(x), jet_sqrt(f));
    return (Equator){
        .log_rho = log_rho,
        .lapse = lapse.u,
        .radius = ring.u / y,
        .h = sqrt(barred[FIELD_M].u / f.u) / y,
        .n = by_log_rho(jet_log(lapse), y),
        .r = jet_add(by_log_rho(jet_log(ring), y), log_rho_sine),
        .drag = jet_scale(ring.u / lapse.u, jet_mul(by_log_rho(barred[FIELD_OMEGA], y), decay))};
}

Geodesic geodesic_timelike(const Equator *e, int sense) {
    const double q = sense * e->drag.x;
    const double speed = 2 * e->n.x / (sqrt(q * q + 4 * e->r.x * e->n.x) - q);
    return (Geodesic){*e, speed > 0 && speed < 1 ? sense * speed : NAN};
}

double geodesic_light_drift(const Equator *e, int sense) {
    return e->r.x - e->n.x - sense * e->drag.x;
}

double geodesic_frequency(const Geodesic *orbit) {
    return (orbit->at.drag.u + orbit->speed) * orbit->at.lapse / orbit->at.radius;
}

double geodesic_radial_squared(const Geodesic *orbit) {
    const Equator *e = &orbit->at;
    const double V = orbit->speed, V2 = V * V, pull = e->n.x - V2 * e->r.x;
    return pow(e->lapse / e->h, 2) * (V * e->drag.xx + e->n.xx - V2 * e->r.xx +
                                      2 * V2 * (1 - V2) * e->r.x * e->r.x + pull * pull);
}

double geodesic_vertical_squared(const Geodesic *orbit) {
    const Equator *e = &orbit->at;
    const double V = orbit->speed;
    return pow(e->lapse / e->h, 2) * (V * e->drag.tt + e->n.tt - V * V * e->r.tt);
}
