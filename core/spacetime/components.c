#include "core/spacetime/components.h"

#include <string.h>

typedef struct {
    const Metric *metric;
    double rho_h, mass;
} Hole;

#include "core/spacetime/line_element.h"

enum { T, RADIUS, THETA, PHI };

/* Below this y = 1/ρ, what vanishes at infinity comes from its derivatives by the midpoint rule.
 * The rule's relative error is about (My)²/10, and that of the field itself 1e-15/(My). */
static const double TINY_Y = 1e-6;

/* ω/y² with its first derivatives, given ω. Its change with θ is of order y². */
static Jet reduced_omega(const Metric *metric, double y, double theta, Jet omega) {
    if (y >= TINY_Y)
        return jet_div(omega, jet_square((Jet){.u = 1 - (1 - y), .x = -1}));
    Jet third[MAX_FIELDS];
    metric_barred(metric, 1 - y / 3, theta, third);
    const double value = third[FIELD_OMEGA].xx / 2;
    return (Jet){.u = value, .x = y > 0 ? (value - omega.xx / 2) / (2 * y) : 0};
}

/* With NaN for f where the metric lacks its signature. */
static inline FieldSlopes field_slopes_at(Hole hole, Point p) {
    Jet barred[MAX_FIELDS];
    metric_barred(hole.metric, p.x, p.theta, barred);
    const Jet f = barred[FIELD_F], m = barred[FIELD_M], l = barred[FIELD_L];
    const Jet w = reduced_omega(hole.metric, p.y, p.theta, barred[FIELD_OMEGA]);
    const bool lorentzian = f.u > 0 && m.u > 0 && l.u > 0;
    return (FieldSlopes){.value = {lorentzian ? f.u : NAN, m.u, l.u, w.u},
                         .by_y = {-f.x, -m.x, -l.x, -w.x},
                         .by_theta = {f.t, m.t, l.t, w.t}};
}

static inline Fields fields_at(Hole hole, Point p) {
    return field_slopes_at(hole, p).value;
}

static bool refuse(double g[4][4], double dg[4][4][4]) {
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++) {
            g[mu][nu] = NAN;
            for (int a = 0; dg && a < 4; a++)
                dg[a][mu][nu] = NAN;
        }
    return false;
}

/* False unless all is finite. */
static bool put_matrix(Components from, double g[4][4]) {
    memset(g, 0, 4 * sizeof *g);
    g[T][T] = from.tt;
    g[RADIUS][RADIUS] = from.rr;
    g[THETA][THETA] = from.hh;
    g[PHI][PHI] = from.pp;
    g[T][PHI] = g[PHI][T] = from.tp;
    return isfinite(from.tt) && isfinite(from.rr) && isfinite(from.hh) && isfinite(from.pp) &&
           isfinite(from.tp);
}

static bool put_slopes(MetricSlopes from, double g[4][4], double dg[4][4][4]) {
    memset(dg, 0, 4 * sizeof *dg);
    return put_matrix(from.value, g) && put_matrix(from.by_radius, dg[RADIUS]) &&
           put_matrix(from.by_theta, dg[THETA]);
}

bool components_at(const Metric *metric, double mass, double rho, double theta, double g[4][4],
                   double dg[4][4][4]) {
    const Hole hole = {metric, 1, mass};
    if (!(rho >= 1 && isfinite(rho) && isfinite(theta)))
        return refuse(g, dg);
    const bool finite = dg ? put_slopes(quasi_isotropic_slopes(hole, rho, theta), g, dg)
                           : put_matrix(quasi_isotropic_metric(hole, rho, theta), g);
    return finite || refuse(g, dg);
}

bool components_boyer_lindquist(const Metric *metric, double mass, double r, double theta,
                                double g[4][4], double dg[4][4][4]) {
    const Hole hole = {metric, 1, mass};
    if (!(r > boyer_lindquist_horizon(hole) && isfinite(r) && isfinite(theta)))
        return refuse(g, dg);
    const bool finite = dg ? put_slopes(boyer_lindquist_slopes(hole, r, theta), g, dg)
                           : put_matrix(boyer_lindquist_metric(hole, r, theta), g);
    return finite || refuse(g, dg);
}

void components_fields(const Metric *metric, double x, double theta, double fields[MAX_FIELDS]) {
    const double y = 1 - x;
    Jet jets[MAX_FIELDS];
    metric_fields(metric, x, theta, jets);
    for (int k = 0; k < MAX_FIELDS; k++)
        fields[k] = jets[k].u;
    if (y >= TINY_Y || y == 0)
        return;
    fields[FIELD_OMEGA] = y * y * reduced_omega(metric, y, theta, jets[FIELD_OMEGA]).u;
    metric_barred(metric, 1 - y / 2, theta, jets);
    for (int k = FIELD_MATTER; k < MAX_FIELDS; k++)
        fields[k] = -y * jets[k].x;
}
