#include "fitting/fit/samples.h"

#include "core/numerics/quadrature.h"
#include "core/spacetime/kerr.h"

#include <float.h>

static int larger(int a, int b) {
    return a > b ? a : b;
}

static Status allocate(Samples *samples, int nx, int ntheta, int n_fields, Arena *arena) {
    *samples = (Samples){.nx = nx,
                         .ntheta = ntheta,
                         .x = arena_reals(arena, (size_t)nx),
                         .theta = arena_reals(arena, (size_t)ntheta),
                         .theta_weight = arena_reals(arena, (size_t)ntheta),
                         .radial = arena_alloc(arena, (size_t)nx, sizeof(Terms)),
                         .angular = arena_alloc(arena, (size_t)ntheta, sizeof(Terms))};
    for (int k = 0; k < n_fields; k++)
        samples->difference[k] = arena_reals(arena, (size_t)nx * (size_t)ntheta);
    return arena_status(arena);
}

/* Where the model's z is −cos πt. */
static double radial_point(const Model *model, double t) {
    const double far = model->stretch * pow(sin(t * M_PI_2), 2);
    return far / (far + pow(sin((1 - t) * M_PI_2), 2));
}

static Status subtract_kerr(const Model *model, const Series *solved, Samples *samples, int i,
                            const Jet *unknowns) {
    for (int j = 0; j < samples->ntheta; j++) {
        Jet hole[MAX_FIELDS] = {{0}}, kerr[MAX_FIELDS] = {{0}};
        for (int k = 0; k < solved->n_fields; k++)
            hole[k] = unknowns[j * solved->n_fields + k];
        kerr_unknowns(model->kerr_spin, samples->x[i], samples->theta[j], kerr);
        metric_barred_from_unknowns(samples->x[i], hole);
        metric_barred_from_unknowns(samples->x[i], kerr);
        for (int k = 0; k < model->n_fields; k++) {
            if (!isfinite(hole[k].u))
                return FAIL(STATUS_BAD_INPUT, "the solution is not finite at x = %g",
                            samples->x[i]);
            samples->difference[k][i * samples->ntheta + j] = hole[k].u - kerr[k].u;
        }
    }
    return STATUS_OK;
}

static Status fill(const Model *model, const Series *solved, Samples *samples, Arena *arena) {
    const size_t row = (size_t)samples->ntheta * (size_t)solved->n_fields;
    Jet *unknowns = arena_alloc(arena, (size_t)samples->nx * row, sizeof *unknowns);
    TRY(arena_status(arena));
    TRY(series_sample(solved, samples->x, samples->nx, samples->theta, samples->ntheta, unknowns));
    for (int j = 0; j < samples->ntheta; j++)
        model_angular_terms(samples->theta[j], MODEL_MAX_ANGULAR, &samples->angular[j]);
    for (int i = 0; i < samples->nx; i++) {
        model_radial_terms(model, samples->x[i], MODEL_MAX_RADIAL, &samples->radial[i]);
        TRY(subtract_kerr(model, solved, samples, i, unknowns + (size_t)i * row));
    }
    return STATUS_OK;
}

Status samples_to_fit(const Model *model, const Series *solved, int nx, int ntheta,
                      Samples *samples, Arena *arena) {
    TRY(allocate(samples, nx, ntheta, model->n_fields, arena));
    for (int i = 0; i < nx; i++)
        samples->x[i] = radial_point(model, (i + 0.5) / nx);
    /* The fields are even about the equator, so half of the rule serves. */
    double cosine[2 * MODEL_MAX_ANGULAR], weight[2 * MODEL_MAX_ANGULAR];
    quadrature_gauss(2 * ntheta, -1, 1, cosine, weight);
    for (int j = 0; j < ntheta; j++) {
        samples->theta[j] = acos(fabs(cosine[j]));
        samples->theta_weight[j] = weight[j];
    }
    return fill(model, solved, samples, arena);
}

Status samples_to_check(const Model *model, const Series *solved, const Samples *fitted,
                        Samples *samples, Arena *arena) {
    /* An odd number of steps meets none of the fitted nodes. */
    const int steps_x = larger(2 * fitted->nx, 4 * solved->nx) + 1;
    const int steps_theta = 2 * larger(fitted->ntheta, solved->ntheta) + 1;
    TRY(allocate(samples, steps_x + 1, steps_theta + 1, model->n_fields, arena));
    for (int i = 0; i <= steps_x; i++)
        samples->x[i] = radial_point(model, (double)i / steps_x);
    for (int j = 0; j <= steps_theta; j++)
        samples->theta[j] = M_PI_2 * j / steps_theta;
    return fill(model, solved, samples, arena);
}

double samples_weight(int field, double x) {
    if (field == FIELD_M || field == FIELD_L || x == 1)
        return 1;
    return 1 / fabs(model_prefactor(field, x).u);
}

/* Sums over the radial terms, and returns the sum of their sizes. */
static double radial_profiles(const Expansion *expansion, const Terms *radial, double *profile) {
    double size = 0;
    for (int j = 0; j < expansion->n_angular; j++) {
        profile[j] = 0;
        for (int i = 0; i < expansion->n_radial; i++) {
            const double term =
                expansion->coefficients[i * expansion->n_angular + j] * radial->d[0][i];
            profile[j] += term;
            size += fabs(term);
        }
    }
    return size;
}

Misfit samples_misfit(const Samples *samples, int field, const Expansion *expansion) {
    Misfit misfit = {0};
    for (int i = 0; i < samples->nx; i++) {
        const double x = samples->x[i], prefactor = model_prefactor(field, x).u;
        const double *difference = samples->difference[field] + i * samples->ntheta;
        double profile[MODEL_MAX_ANGULAR], largest = 0;
        const double size = radial_profiles(expansion, &samples->radial[i], profile);
        for (int t = 0; t < samples->ntheta; t++) {
            double sum = 0;
            for (int j = 0; j < expansion->n_angular; j++)
                sum += profile[j] * samples->angular[t].d[0][j];
            const double distance = fabs(prefactor * sum - difference[t]);
            if (!(distance <= largest))
                largest = isnan(distance) ? INFINITY : distance;
        }
        const double unbar = field <= FIELD_L ? x * x : 1;
        misfit.field = fmax(misfit.field, unbar * largest);
        misfit.weighted = fmax(misfit.weighted, samples_weight(field, x) * largest);
        misfit.rounding = fmax(misfit.rounding, DBL_EPSILON * unbar * fabs(prefactor) * size);
    }
    return misfit;
}
