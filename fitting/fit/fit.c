#include "fitting/fit/fit.h"

#include "core/measure/surfaces.h"
#include "fitting/fit/background.h"
#include "fitting/fit/orders.h"

/* For peaks of a massive scalar's departure from its series that lie between the samples. */
static const double FAR_MARGIN = 1.5;

double fit_default_tolerance(const Solution *solution) {
    return fmax(1e-7, solution->error);
}

RadialBasis fit_default_basis(const Solution *solution) {
    return solution_is_massive(solution) ? BASIS_CHEBYSHEV : BASIS_MONOMIAL;
}

/* A spectral grid is stretched in θ, and Legendre polynomials then need more terms than it has. */
static int angles_to_fit(const Series *solved) {
    const int factor = solved->grid.scheme == SCHEME_SPECTRAL ? 2 : 1;
    const int wanted = solved->ntheta == 1 ? 1 : factor * solved->ntheta + 4;
    return wanted < MODEL_MAX_ANGULAR ? wanted : MODEL_MAX_ANGULAR;
}

/* The fields vary over ρ ~ M, which at high spin is a thin layer next to x = 1. A light field falls
 * off further out, at ρ ~ 1/μ. */
static double chebyshev_stretch(const Solution *solution, double mass) {
    const double usual = sqrt(1.6 * mass),
                 mu = physics_lightest_mass(&solution->physics, &solution->best.parameters);
    return mu > 0 ? fmax(usual, sqrt(2 * mass / mu)) : usual;
}

static Status choose_background(const Solution *solution, Model *model) {
    const Metric metric = state_metric(&solution->best, &solution->physics);
    Surfaces hole;
    if (surfaces_measure(&metric, &hole) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "the solution cannot be fitted: %s", status_message());
    model->kerr_spin =
        background_spin(solution->best.omega_h, hole.angular_momentum / (hole.mass * hole.mass));
    model->stretch = model->basis == BASIS_CHEBYSHEV ? chebyshev_stretch(solution, hole.mass) : 1;
    return STATUS_OK;
}

Status fit_solution(const Solution *solution, RadialBasis basis, double tolerance, Model *model,
                    Arena *arena) {
    *model = (Model){.basis = basis,
                     .tolerance = tolerance,
                     .n_fields = physics_shown_fields(&solution->physics)};
    TRY(choose_background(solution, model));
    const Series *solved = &solution->best.series;
    /* Well below the solution's own error, more terms would only describe that error. */
    OrderSearch search = {.enough = fmax(1e-12, 0.1 * fmin(solution->field_error, tolerance)),
                          .most_radial = basis == BASIS_MONOMIAL ? 33 : MODEL_MAX_RADIAL};
    TRY(samples_to_fit(model, solved, 3 * search.most_radial / 2, angles_to_fit(solved),
                       &search.fitted, arena));
    TRY(samples_to_check(model, solved, &search.fitted, &search.checked, arena));
    for (int k = 0; k < model->n_fields; k++)
        TRY(orders_search(&search, k, model, arena));
    return STATUS_OK;
}

void fit_allow_for_far_scalar(const Artifact *solved, Model *model) {
    model->field[FIELD_MATTER].error +=
        FAR_MARGIN * far_scalar_departure(&solved->far, &solved->solution.best);
}
