/* Far away, ½ ln f has the term ν₂ P₂(cos θ)/ρ³, and ln(m/l) tends to −K sin²θ/ρ². The quadrupole
 * is −ν₂ − M K/3. With a scalar field the equations make K = M² + 4B₀ + Q²/2, but K as measured
 * also serves any other matter.
 *
 * A third derivative at infinity would magnify the fields' error by 1e6 or so. Instead, with
 * r = ρ + M + 1/ρ and [·] for the coefficient of P₂ on the sphere, the function
 *
 *   q(r) = −M [2M r/(1 + g_tt) + g_θθ/2]
 *
 * is fitted by polynomials in 1/r. It tends to the quadrupole, and for Kerr it is constant. */
#include "observables/derived/quadrupole.h"

#include "core/numerics/quadrature.h"

/* The fit reaches in to M/r = REACH. Less would magnify the fields' error, and more would need a
 * higher degree. Each degree is judged by how far the next few move its result. */
static const double REACH = 0.3;
enum { RADII = 28, HIGHEST_DEGREE = 14, LOOK_AHEAD = 3, DEGREES = HIGHEST_DEGREE + LOOK_AHEAD + 1 };

/* A higher degree magnifies the fields' error, which is smooth and can pass for convergence. So
 * each further degree must do this much better. */
static const double RELUCTANCE = 1.5;

/* How much the fit magnifies the fields' error and rounding, in units of M³. */
static const double MAGNIFICATION = 30;

typedef struct {
    int count;
    double theta[QUADRATURE_MOST_ANGLES], weight[QUADRATURE_MOST_ANGLES];
} Sphere;

/* Integrated by parts, so that the large monopole drops out, and a static hole gives exactly 0. */
static double q_at(const Metric *metric, const Sphere *sphere, double mass, double r) {
    const double y = 2 / (r - mass + sqrt((r - mass - 2) * (r - mass + 2))), x = 1 - y;
    double sum = 0;
    for (int j = 0; j < sphere->count; j++) {
        Jet barred[MAX_FIELDS];
        metric_barred(metric, x, sphere->theta[j], barred);
        const Jet f = barred[FIELD_F], sine = jet_sin(jet_theta(sphere->theta[j]));
        const Jet drag = jet_square(jet_mul(sine, barred[FIELD_OMEGA]));
        const Jet pull =
            jet_add(jet_affine(-x * x, f, 1), jet_mul(jet_div(barred[FIELD_L], f), drag));
        const double slope =
            2 * mass * r * jet_inverse(pull).t + jet_div(barred[FIELD_M], f).t / (2 * y * y);
        sum += sphere->weight[j] * 2.5 * slope * sine.u * sine.u * sine.t;
    }
    return mass * sum;
}

/* The values at u = 0 of the weighted least-squares polynomials of every degree, by Forsythe's
 * recurrence for those that are orthogonal on the samples. It uses q up. */
static void extrapolate(const double u[RADII], double q[RADII], double limit[DEGREES]) {
    double before[RADII] = {0}, now[RADII], at_zero[2] = {0, 1}, last_norm = 1, total = 0;
    for (int i = 0; i < RADII; i++) {
        now[i] = u[i] * u[i]; /* the weight, since the error of q grows as r² */
        q[i] *= now[i];
    }
    for (int degree = 0; degree < DEGREES; degree++) {
        double norm = 0, centre = 0, overlap = 0;
        for (int i = 0; i < RADII; i++) {
            norm += now[i] * now[i];
            centre += u[i] * now[i] * now[i];
            overlap += q[i] * now[i];
        }
        limit[degree] = total += overlap / norm * at_zero[1];
        for (int i = 0; i < RADII; i++) {
            const double next = (u[i] - centre / norm) * now[i] - norm / last_norm * before[i];
            q[i] -= overlap / norm * now[i];
            before[i] = now[i];
            now[i] = next;
        }
        const double next = -centre / norm * at_zero[1] - norm / last_norm * at_zero[0];
        at_zero[0] = at_zero[1];
        at_zero[1] = next;
        last_norm = norm;
    }
}

static Reading steadiest(const double limit[DEGREES]) {
    Reading best = {.value = NAN};
    double best_score = INFINITY;
    for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
        double change = 0;
        for (int k = 1; k <= LOOK_AHEAD; k++)
            change = fmax(change, fabs(limit[degree + k] - limit[degree]));
        const double score = change * pow(RELUCTANCE, degree);
        if (score < best_score) {
            best_score = score;
            best = (Reading){.value = limit[degree], .method_error = change};
        }
    }
    return best;
}

Reading quadrupole_measure(const Metric *metric, double mass) {
    /* The fields are much smoother in θ out here than on the horizon. */
    Sphere sphere = {.count = quadrature_angles(metric->angular_modes / 2)};
    quadrature_gauss(sphere.count, 0, M_PI_2, sphere.theta, sphere.weight);
    /* A light hole's horizon, at r = M + 2, can lie further out than Kerr's. */
    const double nearest = fmax(mass / REACH, 1.5 * (mass + 2));
    double u[RADII], q[RADII], limit[DEGREES];
    for (int i = 0; i < RADII; i++) {
        u[i] = pow(sin(M_PI_2 * (i + 0.5) / RADII), 2);
        q[i] = q_at(metric, &sphere, mass, nearest / u[i]);
    }
    extrapolate(u, q, limit);
    Reading quadrupole = steadiest(limit);
    /* An exact zero is one by symmetry. */
    quadrupole.size = quadrupole.value == 0 ? 0 : MAGNIFICATION * pow(mass, 3);
    return quadrupole;
}
