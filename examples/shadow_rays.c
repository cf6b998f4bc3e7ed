/* Null geodesics of unit energy in Hamilton's form. The angles are carried as a unit vector n and
 * their momenta as a vector q across it, since θ and φ would need tiny steps near the axis. */
#include "shadow.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_poly.h>
#include <math.h>

enum { T, RHO, THETA, PHI };
enum { LOG_RHO, P_RHO, N, Q = N + 3, STATE_SIZE = Q + 3, MOST_STEPS = 10000 };

/* In units of M. No light ring lies beyond ESCAPE_RADIUS. */
static const double SCREEN_DISTANCE = 1e7, ESCAPE_RADIUS = 4.5;
/* In units of ρ_H. Kerr's light rings stay outside √3 at any spin. */
static const double CAPTURE_RADIUS = 1.3;
static const double STEP_TOLERANCE = 1e-8;

static double dot(const double a[3], const double b[3]) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* A ray at one point, in the metric's own coordinates. */
typedef struct {
    double rho, theta, e_theta[3];
    double p[4], u[4]; /* p_μ and p^μ */
    double g[4][4], dg[4][4][4];
} Photon;

static bool locate(const bonnet_hole *hole, const double state[], Photon *photon) {
    const double *n = state + N, *q = state + Q, width = hypot(n[0], n[1]);
    const double theta = atan2(width, n[2]), tilt = cos(theta) / width;
    *photon = (Photon){.rho = exp(state[LOG_RHO]),
                       .theta = theta,
                       .e_theta = {tilt * n[0], tilt * n[1], -sin(theta)}};
    if (bonnet_metric(hole, photon->rho, theta, photon->g, photon->dg) != 0)
        return false;
    double(*g)[4] = photon->g, *p = photon->p, *u = photon->u;
    p[T] = -1;
    p[RHO] = state[P_RHO];
    p[THETA] = dot(q, photon->e_theta);
    p[PHI] = sin(theta) * (n[0] * q[1] - n[1] * q[0]) / width;
    const double determinant = g[T][T] * g[PHI][PHI] - g[T][PHI] * g[T][PHI];
    u[T] = (g[PHI][PHI] * p[T] - g[T][PHI] * p[PHI]) / determinant;
    u[PHI] = (g[T][T] * p[PHI] - g[T][PHI] * p[T]) / determinant;
    u[RHO] = p[RHO] / g[RHO][RHO];
    u[THETA] = p[THETA] / g[THETA][THETA];
    return true;
}

/* dp_a/dλ = ½ ∂_a g_μν p^μ p^ν */
static double force(const Photon *photon, int a) {
    double sum = 0;
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++)
            sum += photon->dg[a][mu][nu] * photon->u[mu] * photon->u[nu];
    return sum / 2;
}

/* The clock runs backwards, at dλ = −(ρ − 1) dσ, which crosses many decades of ρ in few steps. */
static int rates(double clock, const double state[], double rate[], void *view) {
    (void)clock;
    Photon photon;
    if (!locate(((const View *)view)->hole, state, &photon))
        return GSL_EDOM; /* GSL then tries a shorter step */
    const double pace = 1 - photon.rho, inertia = photon.g[THETA][THETA];
    rate[LOG_RHO] = pace * photon.u[RHO] / photon.rho;
    rate[P_RHO] = pace * force(&photon, RHO);
    /* Motion on a great circle already has the centrifugal part of the force. */
    const double *n = state + N, *q = state + Q;
    const double centrifugal = pow(photon.p[PHI] / sin(photon.theta), 2) / tan(photon.theta);
    const double push = force(&photon, THETA) - centrifugal / inertia;
    for (int k = 0; k < 3; k++) {
        rate[N + k] = pace * q[k] / inertia;
        rate[Q + k] = pace * (push * photon.e_theta[k] - dot(q, q) * n[k] / inertia);
    }
    return isfinite(rate[P_RHO] + push) ? GSL_SUCCESS : GSL_EDOM;
}

/* The screen stands in flat space, and the light arrives along its normal. */
static bool arrive(const View *view, double x, double y, double state[]) {
    const double mass = bonnet_mass(view->hole);
    const double normal[3] = {sin(view->inclination), 0, cos(view->inclination)};
    const double offset[3] = {-y * normal[2], x, y * normal[0]};
    for (int k = 0; k < 3; k++) {
        state[N + k] = normal[k] + offset[k] / SCREEN_DISTANCE;
        state[Q + k] = mass * (dot(offset, offset) / SCREEN_DISTANCE * normal[k] - offset[k]);
    }
    state[LOG_RHO] = log(mass * SCREEN_DISTANCE);
    state[P_RHO] = 0;
    Photon photon;
    if (!locate(view->hole, state, &photon))
        return false;
    const double *p = photon.p, *u = photon.u;
    state[P_RHO] =
        sqrt(-photon.g[RHO][RHO] * (p[T] * u[T] + p[THETA] * u[THETA] + p[PHI] * u[PHI]));
    return true;
}

static Fate follow(gsl_odeiv2_driver *driver, double mass, double state[]) {
    double clock = 0, step = 1;
    for (int i = 0; i < MOST_STEPS; i++) {
        if (gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, driver->sys, &clock, INFINITY,
                                    &step, state) != GSL_SUCCESS)
            break;
        if (exp(state[LOG_RHO]) < CAPTURE_RADIUS)
            return FALLS_IN;
        if (exp(state[LOG_RHO]) > ESCAPE_RADIUS * mass && state[P_RHO] < 0)
            return ESCAPES;
    }
    return LOST;
}

Fate traced_fate(const View *view, double x, double y) {
    double state[STATE_SIZE];
    if (!arrive(view, x, y, state))
        return LOST;
    const gsl_odeiv2_system system = {rates, NULL, STATE_SIZE, (void *)view};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1,
                                                              STEP_TOLERANCE, STEP_TOLERANCE);
    if (!driver)
        return LOST;
    const Fate fate = follow(driver, bonnet_mass(view->hole), state);
    gsl_odeiv2_driver_free(driver);
    return fate;
}

/* Bardeen's radial potential is P² − ΔK, with P = r² + a² − aL and Carter's K. Light falls in if
 * that has no zero outside the horizon, so K must stay below the least P²/Δ. */
Fate kerr_fate(const View *view, double x, double y) {
    const double a = bonnet_spin(view->hole), sine = sin(view->inclination);
    if (fabs(a) >= 1)
        return LOST;
    const double carter = y * y + pow(x + a * sine, 2), shift = a * a + a * x * sine;
    if (pow(1 + sqrt(1 - a * a), 2) + shift <= 0)
        return ESCAPES;
    double roots[3];
    const int count =
        gsl_poly_solve_cubic(-3, 2 * a * a - shift, shift, roots, roots + 1, roots + 2);
    const double r = roots[count - 1];
    return carter * (r * r - 2 * r + a * a) < pow(r * r + shift, 2) ? FALLS_IN : ESCAPES;
}
