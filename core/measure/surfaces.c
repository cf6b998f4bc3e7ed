#include "core/measure/surfaces.h"

#include "core/numerics/quadrature.h"

enum { AXIS_SAMPLES = 24 };

/* f → 1 − 2M/ρ, ω → 2J/ρ² and ψ → Q/ρ at every θ. The means over the sphere, with the weights of
 * Komar's integrals, drop the higher multipoles of any error. */
static void add_infinity(const Metric *metric, double theta, double weight, Surfaces *sum) {
    Jet field[MAX_FIELDS];
    metric_fields(metric, 1, theta, field);
    const double sine = sin(theta);
    sum->mass += weight * sine * field[FIELD_F].x / 2;
    sum->angular_momentum += 1.5 * weight * sine * sine * sine * field[FIELD_OMEGA].xx / 4;
    for (int k = 0; k < MAX_MATTER; k++)
        if (!physics_is_massive(metric->physics, &metric->parameters, k))
            sum->charge[k] -= weight * sine * field[FIELD_MATTER + k].x;
}

static double temperature(const Jet barred[MAX_FIELDS]) {
    return barred[FIELD_F].u / (2 * M_PI * sqrt(barred[FIELD_M].u));
}

/* The horizon is h² dθ² + R² dφ², whose Ricci scalar is −2 (R′/h)′/(hR). */
static void add_horizon(const Metric *metric, const Formula *density, const Jet barred[MAX_FIELDS],
                        double theta, double weight, Surfaces *sum) {
    const Jet h = jet_sqrt(jet_div(barred[FIELD_M], barred[FIELD_F]));
    const Jet R =
        jet_mul(jet_sqrt(jet_div(barred[FIELD_L], barred[FIELD_F])), jet_sin(jet_theta(theta)));
    const double area = 4 * M_PI * weight * h.u * R.u;
    const double curvature = -2 * (R.tt - R.t * h.t / h.u) / (h.u * h.u * R.u);
    double matter[MAX_MATTER];
    for (int k = 0; k < MAX_MATTER; k++)
        matter[k] = barred[FIELD_MATTER + k].u;
    sum->area += area;
    sum->entropy += area * physics_entropy_density(metric->physics, density, &metric->parameters,
                                                   matter, curvature);
    sum->temperature += weight * sin(theta) * temperature(barred);
    sum->omega_h += weight * sin(theta) * barred[FIELD_OMEGA].u;
}

Status surfaces_measure(const Metric *metric, Surfaces *surfaces) {
    const int n = quadrature_angles(metric->angular_modes);
    double theta[QUADRATURE_MOST_ANGLES + 2] = {0, M_PI_2},
                                          weight[QUADRATURE_MOST_ANGLES + 2] = {0};
    /* The pole and the equator come first, with no weight, for the spread. */
    quadrature_gauss(n, 0, M_PI_2, theta + 2, weight + 2);
    *surfaces = (Surfaces){0};
    Formula density;
    TRY(physics_read_entropy(metric->physics, &density));
    double coldest = INFINITY, hottest = 0;
    for (int j = 0; j < n + 2; j++) {
        Jet barred[MAX_FIELDS];
        metric_barred(metric, 0, theta[j], barred);
        coldest = fmin(coldest, temperature(barred));
        hottest = fmax(hottest, temperature(barred));
        if (weight[j] == 0)
            continue;
        add_horizon(metric, &density, barred, theta[j], weight[j], surfaces);
        add_infinity(metric, theta[j], weight[j], surfaces);
    }
    surfaces->temperature_spread = (hottest - coldest) / surfaces->temperature;
    if (!(surfaces->mass > 0 && surfaces->temperature > 0 && isfinite(surfaces->entropy)))
        return FAIL(STATUS_FAILED, "the metric has no regular horizon or no positive mass");
    return STATUS_OK;
}

void surfaces_at_infinity(const Metric *metric, Surfaces *surfaces) {
    const int n = quadrature_angles(metric->angular_modes);
    double theta[QUADRATURE_MOST_ANGLES], weight[QUADRATURE_MOST_ANGLES];
    quadrature_gauss(n, 0, M_PI_2, theta, weight);
    *surfaces = (Surfaces){0};
    for (int j = 0; j < n; j++)
        add_infinity(metric, theta[j], weight[j], surfaces);
}

double surfaces_hair(const Metric *metric, const Surfaces *surfaces) {
    const Physics *physics = metric->physics;
    if (!physics->hair_on_horizon)
        return surfaces->charge[physics->hair] / surfaces->mass;
    const int n = quadrature_angles(metric->angular_modes);
    double theta[QUADRATURE_MOST_ANGLES], weight[QUADRATURE_MOST_ANGLES], mean = 0;
    quadrature_gauss(n, 0, M_PI_2, theta, weight);
    for (int j = 0; j < n; j++) {
        Jet barred[MAX_FIELDS];
        metric_barred(metric, 0, theta[j], barred);
        mean += weight[j] * sin(theta[j]) * barred[FIELD_MATTER + physics->hair].u;
    }
    return mean;
}

double surfaces_axis_defect(const Metric *metric) {
    double largest = 0;
    for (int i = 0; i < AXIS_SAMPLES; i++) {
        Jet barred[MAX_FIELDS];
        metric_barred(metric, sin(M_PI_2 * i / AXIS_SAMPLES), 0, barred);
        const double defect = fabs(barred[FIELD_M].u / barred[FIELD_L].u - 1);
        if (isnan(defect))
            return INFINITY;
        largest = fmax(largest, defect);
    }
    return largest;
}
