#include "core/spacetime/far_scalar.h"

#include "core/numerics/quadrature.h"

#include <float.h>
#include <gsl/gsl_sf_legendre.h>

/* The match is made where ψ has fallen to so many times the error of its series. The far form is
 * good to about a percent, so it adds no larger error. */
static const double MATCH_PER_ERROR = 100;
/* That radius is sought outwards from so many masses, in steps of this ratio. */
static const double NEAREST_MATCH = 2, MATCH_STEP = 1.06;
enum { MATCH_STEPS = 300, SAMPLED_ANGLES = 5 };
/* The driven part is a series in 1/μr, which fails below about this μr. The free part is much the
 * larger there, so the driven one is faded out. */
static const double DRIVEN_FROM = 7;

static double psi_of(const State *state, double x, double theta) {
    Jet fields[MAX_FIELDS];
    series_at(&state->series, x, theta, fields);
    return fields[FIELD_MATTER].u;
}

/* Boyer and Lindquist's. */
static double radius(const FarScalar *far, double x) {
    return 1 / (1 - x) + far->mass + (1 - x);
}

/* (1 + □/μ² + □²/μ⁴) αF′(0)𝒢/μ², with Kerr's 𝒢. */
static double driven(const FarScalar *far, double r, double cosine) {
    const double b2 = pow(far->a * cosine / r, 2), q = pow(far->mu * r, 2);
    const double curvature =
        48 * pow(far->mass, 2) * (1 - b2) * (1 - 14 * b2 + b2 * b2) / pow(r * (1 + b2), 6);
    const double series = 1 + (30 - 72 * far->mass / r + 1680 / q) / q;
    const double fading = 1 + pow(DRIVEN_FROM / (far->mu * r), 8);
    return far->source * curvature * series / fading / (far->mu * far->mu);
}

/* The logarithm of a free multipole, by WKB. With s = r − M, its wave number is k/s. */
static double log_free(const FarScalar *far, int l, double r, double cosine) {
    const double mu = far->mu, s = r - far->mass, pull = mu * far->mass;
    const double b = sqrt(pull * pull + mu * mu * (4 + pow(far->a * cosine, 2)) + l * (l + 1));
    const double k = sqrt(mu * s * (mu * s + 2 * pull) + b * b);
    const double phase = k + pull * log(k + mu * s + pull) - b * log((k + b) / s + mu * pull / b);
    return -phase - log(k * s) / 2;
}

static double match_x(double mass, int step) {
    return 1 - 1 / (NEAREST_MATCH * mass * pow(MATCH_STEP, step));
}

static double sampled_angle(int index) {
    return M_PI_2 * index / (SAMPLED_ANGLES - 1);
}

/* The error is the distance from the better grids. */
static double find_match(const Solution *solution, double mass) {
    double size[MATCH_STEPS] = {0}, error = 0;
    for (int i = 0; i < MATCH_STEPS; i++)
        for (int j = 0; j < SAMPLED_ANGLES; j++) {
            const double x = match_x(mass, i), theta = sampled_angle(j);
            const double psi = psi_of(&solution->best, x, theta);
            size[i] = fmax(size[i], fabs(psi));
            for (int k = 0; k < solution->n_refined; k++)
                error = fmax(error, fabs(psi - psi_of(&solution->refined[k], x, theta)));
        }
    error = fmax(error, DBL_EPSILON * fabs(psi_of(&solution->best, 0, 0)));
    int step = MATCH_STEPS - 1;
    while (step > 0 && size[step - 1] <= MATCH_PER_ERROR * error)
        step--;
    return match_x(mass, step);
}

static void project(const State *state, FarScalar *far) {
    /* A spherical hole has only the monopole. */
    const int count = state->series.ntheta == 1 ? 1 : FAR_MULTIPOLES;
    double cosine[2 * FAR_MULTIPOLES], weight[2 * FAR_MULTIPOLES], P[2 * FAR_MULTIPOLES];
    quadrature_gauss(2 * count, -1, 1, cosine, weight);
    for (int j = 0; j < count; j++) {
        const double free_part =
            psi_of(state, far->x, acos(cosine[j])) - driven(far, radius(far, far->x), cosine[j]);
        (void)gsl_sf_legendre_Pl_array(2 * count - 2, cosine[j], P);
        for (int k = 0; k < count; k++)
            far->amplitude[k] += (4 * k + 1) * weight[j] * P[2 * k] * free_part;
    }
}

FarScalar far_scalar_match(const Solution *solution, double mass, double angular_momentum) {
    const Physics *physics = &solution->physics;
    const Parameters *parameters = &solution->best.parameters;
    if (!physics_is_gauss_bonnet(physics) || !physics_is_massive(physics, parameters, 0))
        return (FarScalar){0};
    double F[COUPLING_DERIVATIVES];
    physics_coupling(physics, 0, F);
    FarScalar far = {.x = find_match(solution, mass),
                     .mu = parameters->value[physics->matter->mass],
                     .source = parameters->strength * F[1],
                     .mass = mass,
                     .a = angular_momentum / mass};
    project(&solution->best, &far);
    return far;
}

double far_scalar_at(const FarScalar *far, double x, double theta) {
    if (x == 1)
        return 0;
    const double r = radius(far, x), match = radius(far, far->x), cosine = cos(theta);
    double P[2 * FAR_MULTIPOLES], psi = driven(far, r, cosine);
    (void)gsl_sf_legendre_Pl_array(2 * FAR_MULTIPOLES - 2, cosine, P);
    for (int k = 0; k < FAR_MULTIPOLES; k++)
        psi += far->amplitude[k] * P[2 * k] *
               exp(log_free(far, 2 * k, r, cosine) - log_free(far, 2 * k, match, cosine));
    return psi;
}

double far_scalar_departure(const FarScalar *far, const State *state) {
    double largest = 0;
    for (int i = 0; i < MATCH_STEPS && far->x > 0; i++)
        for (int j = 0; j < SAMPLED_ANGLES && match_x(far->mass, i) >= far->x; j++) {
            const double x = match_x(far->mass, i), theta = sampled_angle(j);
            largest = fmax(largest, fabs(far_scalar_at(far, x, theta) - psi_of(state, x, theta)));
        }
    return largest;
}
