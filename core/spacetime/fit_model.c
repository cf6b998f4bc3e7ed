#include "core/spacetime/fit_model.h"

#include "core/spacetime/kerr.h"

#include <gsl/gsl_sf_legendre.h>

const char *const BASIS_NAMES[] = {"monomial", "chebyshev", NULL};

/* Both bases obey R_{i+1} = gain·z·R_i − lag·R_{i−1}, with R_0 = 1 and R_1 = z. */
void model_radial_terms(const Model *model, double x, int count, Terms *terms) {
    Jet z = jet_x(x);
    double gain = 1, lag = 0;
    if (model->basis == BASIS_CHEBYSHEV) {
        const Jet near = jet_scale(model->stretch, jet_affine(-1, z, 1));
        z = jet_div(jet_sub(z, near), jet_add(z, near));
        gain = 2;
        lag = 1;
    }
    double *value = terms->d[0], *slope = terms->d[1], *curvature = terms->d[2];
    value[0] = 1;
    slope[0] = curvature[0] = 0;
    value[1] = z.u;
    slope[1] = z.x;
    curvature[1] = z.xx;
    for (int i = 1; i + 1 < count; i++) {
        value[i + 1] = gain * z.u * value[i] - lag * value[i - 1];
        slope[i + 1] = gain * (z.x * value[i] + z.u * slope[i]) - lag * slope[i - 1];
        curvature[i + 1] = gain * (z.xx * value[i] + 2 * z.x * slope[i] + z.u * curvature[i]) -
                           lag * curvature[i - 1];
    }
}

/* GSL's own derivatives divide by sin²θ and lose digits near the axis. The recurrence for P′ and
 * Legendre's equation do not. */
void model_angular_terms(double theta, int count, Terms *terms) {
    const double cosine = cos(theta), sine = sin(theta);
    double P[2 * MODEL_MAX_ANGULAR], slope = 0;
    (void)gsl_sf_legendre_Pl_array(2 * count - 1, cosine, P);
    for (int j = 0; j < count; j++) {
        const int l = 2 * j;
        terms->d[0][j] = P[l];
        terms->d[1][j] = -sine * slope;
        terms->d[2][j] = cosine * slope - l * (l + 1) * P[l];
        slope += (2 * l + 3) * P[l + 1];
    }
}

Jet model_prefactor(int field, double x) {
    const Jet factor = jet_affine(1, jet_x(x), -1);
    return field == FIELD_F || field >= FIELD_MATTER ? factor : jet_square(factor);
}

int model_worst_field(const Model *model) {
    int worst = 0;
    for (int k = 1; k < model->n_fields; k++)
        if (model->field[k].error > model->field[worst].error)
            worst = k;
    return worst;
}

static Jet expansion_at(const Expansion *expansion, const Terms *radial, const Terms *angular) {
    Jet sum = {0};
    for (int j = 0; j < expansion->n_angular; j++) {
        Jet profile = {0};
        for (int i = 0; i < expansion->n_radial; i++) {
            const double c = expansion->coefficients[i * expansion->n_angular + j];
            profile.u += c * radial->d[0][i];
            profile.x += c * radial->d[1][i];
            profile.xx += c * radial->d[2][i];
        }
        const Jet P = {.u = angular->d[0][j], .t = angular->d[1][j], .tt = angular->d[2][j]};
        sum = jet_add(sum, jet_mul(profile, P));
    }
    return sum;
}

Expansion model_envelope(const Model *model) {
    Expansion most = {.n_radial = 1, .n_angular = 1};
    for (int k = 0; k < model->n_fields; k++) {
        if (model->field[k].n_radial > most.n_radial)
            most.n_radial = model->field[k].n_radial;
        if (model->field[k].n_angular > most.n_angular)
            most.n_angular = model->field[k].n_angular;
    }
    return most;
}

static void evaluate(const void *self, double x, double theta, Jet barred[MAX_FIELDS]) {
    const Model *model = self;
    kerr_unknowns(model->kerr_spin, x, theta, barred);
    metric_barred_from_unknowns(x, barred);
    const Expansion most = model_envelope(model);
    Terms radial = {0}, angular = {0};
    model_radial_terms(model, x, most.n_radial, &radial);
    model_angular_terms(theta, most.n_angular, &angular);
    for (int k = 0; k < model->n_fields; k++)
        barred[k] = jet_add(barred[k], jet_mul(model_prefactor(k, x),
                                               expansion_at(&model->field[k], &radial, &angular)));
}

Metric model_metric(const Model *model, const Solution *solution) {
    /* Kerr's part needs its own resolution, however few terms the correction has. */
    const int modes =
        model_envelope(model).n_angular + kerr_metric(&model->kerr_spin).angular_modes;
    return (Metric){.evaluate = evaluate,
                    .self = model,
                    .physics = &solution->physics,
                    .parameters = solution->best.parameters,
                    .angular_modes = modes};
}
