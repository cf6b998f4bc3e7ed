#include "ringdown/equations/background.h"

#include "core/measure/surfaces.h"
#include "core/spacetime/kerr.h"

#include <cblas.h>
#include <string.h>

static const Linearised *find_equations(const Theory *theory) {
    for (const Linearised *entry = LINEARISED; theory && entry->variant; entry++)
        if (strcmp(entry->variant, theory->variant) == 0)
            return entry;
    return NULL;
}

static void continue_functions(Background *background, const Series *unknowns) {
    for (int k = 0; k < background->physics->n_functions; k++)
        continued_coupling_init(&background->function[k], &background->physics->function[k].formula,
                                unknowns);
}

static bool has_no_scalar(const Series *series) {
    for (size_t p = FIELD_MATTER * series_points(series); p < series_size(series); p++)
        if (series->values[p] != 0)
            return false;
    return true;
}

Status background_init(Background *background, const Physics *physics, const State *state) {
    const Theory *theory = theory_of_physics(physics);
    const Linearised *equations = find_equations(theory);
    if (!equations)
        return FAIL(STATUS_BAD_INPUT, "there is no ringdown for the theory %s: %s", physics->theory,
                    theory
                        ? "only a metric with at most one scalar field can be perturbed, and its "
                          "file does not declare it to be such a theory"
                        : "this build does not have its equations");
    if (physics->n_fields != theory->physics.n_fields ||
        state->series.grid.scheme != SCHEME_SPECTRAL)
        return FAIL(STATUS_BAD_INPUT, "the solution lacks its theory's fields on a spectral grid");
    const Metric metric = state_metric(state, physics);
    Surfaces surfaces;
    TRY(surfaces_measure(&metric, &surfaces));
    *background = (Background){.physics = physics,
                               .equations = equations,
                               .state = state,
                               .parameters = state->parameters,
                               .mass = surfaces.mass,
                               .spin = surfaces.angular_momentum / pow(surfaces.mass, 2),
                               .hair = surfaces_hair(&metric, &surfaces),
                               .omega_h = surfaces.omega_h,
                               .surface_gravity = 2 * M_PI * surfaces.temperature};
    const bool is_kerr = state->parameters.strength == 0 || has_no_scalar(&state->series);
    if (is_kerr && fabs(background->spin) < 1)
        *background = background_kerr(background, background_strength(background));
    else
        continue_functions(background, &state->series);
    return STATUS_OK;
}

Background background_kerr(const Background *like, double strength_m) {
    const double spin = like->spin, mass = kerr_mass(spin);
    Background kerr = {.physics = like->physics,
                       .equations = like->equations,
                       .mass = mass,
                       .spin = spin,
                       .omega_h = kerr_omega_h(spin),
                       .surface_gravity = 1 / (mass * (mass + 2))};
    for (int k = 0; k < like->physics->n_parameters; k++)
        kerr.parameters.value[k] =
            (k == STRENGTH ? strength_m
                           : physics_scaled(like->physics, &like->parameters, k, like->mass)) *
            pow(mass, like->physics->parameter[k].dimension);
    continue_functions(&kerr, NULL);
    return kerr;
}

static void add_product(ComplexJet *sum, Radial radial, const double angular[3]) {
    sum->u += radial.u * angular[0];
    sum->x += radial.x * angular[0];
    sum->xx += radial.xx * angular[0];
    sum->t += radial.u * angular[1];
    sum->xt += radial.x * angular[1];
    sum->tt += radial.u * angular[2];
}

/* z = 1 − 2d/(d + stretch) */
static Radial own_variable(const Series *series, Radius radius) {
    const Radial fraction = radial_fraction(radius, series->grid.along[ALONG_X].stretch);
    return (Radial){1 - 2 * fraction.u, -2 * fraction.x, -2 * fraction.xx};
}

/* The unknowns are sums of Chebyshev polynomials in z. */
static void sum_series(const Background *background, Radius radius, double theta,
                       ComplexJet *fields) {
    const Series *series = &background->state->series;
    const NearZone *zone = &background->near_zone;
    const Radial z = zone->terms ? near_zone_variable(zone, radius) : own_variable(series, radius);
    const int terms = zone->terms ? zone->terms : series->nx;
    const double *coefficients = zone->terms ? zone->coefficients : series->coefficients;
    Basis angular;
    axis_basis(&series->axis[ALONG_THETA], theta, &angular);
    Radial polynomial = {.u = 1}, before = z;
    for (int i = 0; i < terms; i++) {
        for (int k = 0; k < series->n_fields; k++) {
            const double *row = coefficients + (k * terms + i) * series->ntheta;
            double along[3];
            for (int order = 0; order < 3; order++)
                along[order] = cblas_ddot(series->ntheta, row, 1, angular.weight[order], 1);
            add_product(&fields[k], polynomial, along);
        }
        const Radial next = radial_sum(2, radial_product(z, polynomial), -1, before);
        before = polynomial;
        polynomial = next;
    }
}

Frame background_frame(const Background *background, Radius radius, double theta) {
    BackgroundPoint point = {.x = radius.x, .y = radius.y, .sin = sin(theta), .cos = cos(theta)};
    const double mass = background->mass;
    if (background->state)
        sum_series(background, radius, theta, point.field);
    else
        kerr_at(&(KerrPoint){point.y, point.sin, point.cos, mass, mass * background->spin}, &point);
    Frame frame = {.parameters = background->parameters};
    frame_fill(&point, &frame);
    for (int k = 0; k < background->physics->n_functions; k++)
        continued_coupling_at(&background->function[k], frame.psi, frame.F[k]);
    return frame;
}

double background_scalar_mass(const Background *background) {
    const Physics *physics = background->physics;
    return physics_is_massive(physics, &background->parameters, 0)
               ? fabs(background->parameters.value[physics->matter[0].mass]) * background->mass
               : 0;
}

double background_strength(const Background *background) {
    return physics_scaled(background->physics, &background->parameters, STRENGTH, background->mass);
}

/* For Kerr, ρ_H = ½ M √(1 − χ²), and this is 4M (1 − χ²)^¼. */
double background_length(const Background *background) {
    return 4 * sqrt(2 * background->mass);
}
