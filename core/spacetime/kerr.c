#include "core/spacetime/kerr.h"

double kerr_mass(double spin) {
    return 2 / sqrt((1 - spin) * (1 + spin));
}

double kerr_omega_h(double spin) {
    return spin / (2 * (kerr_mass(spin) + 2));
}

double kerr_peak_spin(void) {
    return sqrt((sqrt(5) - 1) / 2);
}

double kerr_spin_from_omega_h(double omega_h) {
    if (omega_h == 0)
        return 0;
    double low = 0, high = kerr_peak_spin();
    if (fabs(omega_h) > kerr_omega_h(high))
        return NAN;
    /* Bisection, since the slope vanishes at the peak. On this branch χ < 11 Ω_H. */
    high = fmin(high, 11 * fabs(omega_h));
    for (int i = 0; i < 60; i++) {
        const double middle = (low + high) / 2;
        *(kerr_omega_h(middle) < fabs(omega_h) ? &low : &high) = middle;
    }
    return copysign(high, omega_h);
}

/* Boyer and Lindquist's r = ρ + M + 1/ρ, Σ, Δ and A = (r² + a²)² − a²Δ sin²θ. Each is divided by
 * its power of ρ, so that it is finite at infinity. */
void kerr_unknowns(double spin, double x, double theta, Jet unknowns[MAX_FIELDS]) {
    const double mass = kerr_mass(spin), a = spin * mass;
    const Jet y = jet_affine(-1, jet_x(x), 1), ay = jet_scale(a, y);
    const Jet r = jet_affine(1, jet_mul(y, jet_affine(1, y, mass)), 1);
    const Jet sigma = jet_add(jet_square(r), jet_square(jet_mul(ay, jet_cos(jet_theta(theta)))));
    const Jet root_delta = jet_affine(-1, jet_square(y), 1);
    const Jet A = jet_sub(jet_square(jet_add(jet_square(r), jet_square(ay))),
                          jet_square(jet_mul(jet_mul(ay, root_delta), jet_sin(jet_theta(theta)))));
    const Jet lift = jet_div(jet_square(jet_square(jet_affine(1, y, 1))), A);
    unknowns[FIELD_F] = jet_log(jet_mul(lift, sigma));
    unknowns[FIELD_M] = jet_log(jet_div(jet_square(sigma), A));
    unknowns[FIELD_L] = (Jet){0};
    unknowns[FIELD_OMEGA] = jet_scale(mass / 8, jet_mul(jet_mul(ay, r), lift));
}

void kerr_fill(double spin, Series *series) {
    const size_t points = series_points(series), ntheta = (size_t)series->ntheta;
    for (size_t p = 0; p < points; p++) {
        Jet unknowns[MAX_FIELDS] = {0};
        /* Schwarzschild and infinity are exact zeros, which rounding should not disturb. */
        if (spin != 0 && p < points - ntheta)
            kerr_unknowns(spin, series->axis[ALONG_X].nodes[p / ntheta],
                          series->axis[ALONG_THETA].nodes[p % ntheta], unknowns);
        for (size_t k = 0; k < (size_t)series->n_fields; k++)
            series->values[k * points + p] = unknowns[k].u;
    }
    series_update(series);
}

static void evaluate(const void *spin, double x, double theta, Jet barred[MAX_FIELDS]) {
    kerr_unknowns(*(const double *)spin, x, theta, barred);
    metric_barred_from_unknowns(x, barred);
}

Metric kerr_metric(const double *spin) {
    static const Physics vacuum = {
        .theory = "general-relativity",
        .action = "R",
        .n_fields = FIELD_MATTER,
        .n_parameters = 1,
        .parameter = {{.name = "alpha", .dimension = 2, .scaled = "alpha_m2"}},
        .entropy = "1/4",
        .entropy_is_known = true,
        .vanishing = "scalar_charge"};
    return (Metric){.evaluate = evaluate, .self = spin, .physics = &vacuum, .angular_modes = 16};
}
