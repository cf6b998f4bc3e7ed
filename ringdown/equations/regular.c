#include "ringdown/equations/regular.h"

#include "ringdown/equations/partial.h"

#include <stdlib.h>

enum { V, V_S, V_THETA, V_SS, V_S_THETA, V_THETA_THETA, W_V, W_V_S, W_V_THETA, WW_V };
enum { T, X, THETA, PHI };

const Term TERM[TERMS] = {
    [V] = {0, 0, 0},    [V_S] = {0, 1, 0},       [V_THETA] = {0, 0, 1},
    [V_SS] = {0, 2, 0}, [V_S_THETA] = {0, 1, 1}, [V_THETA_THETA] = {0, 0, 2},
    [W_V] = {1, 0, 0},  [W_V_S] = {1, 1, 0},     [W_V_THETA] = {1, 0, 1},
    [WW_V] = {2, 0, 0},
};

/* The logarithm of a component's factor is i Mω (wave − t/M) + i (swirl + mφ) + size. */
typedef struct {
    Radial s, wave, swirl, size;
    double inverse_mass, m;
} Factor;

/* The second derivatives' coefficient of ∂_μ ∂_ν, counted twice if μ = ν. */
static Complex both(const Form *form, int mu, int nu, int k) {
    return form->second[mu][nu][k] + form->second[nu][mu][k];
}

static void substitute(const Form *form, const Factor *factor, int k, Complex term[TERMS]) {
    const Complex wave[4] = {-factor->inverse_mass, factor->wave.x};
    const Complex swirl[4] = {[X] = factor->swirl.x, [PHI] = factor->m};
    Complex with_wave[4], with_swirl[4], first[4];
    for (int mu = 0; mu < 4; mu++) {
        with_wave[mu] = wave[T] * both(form, mu, T, k) + wave[X] * both(form, mu, X, k);
        with_swirl[mu] = swirl[X] * both(form, mu, X, k) + swirl[PHI] * both(form, mu, PHI, k);
        first[mu] = form->first[mu][k] + factor->size.x * both(form, mu, X, k);
    }
    const Complex xx = form->second[X][X][k];
    const Radial s = factor->s, size = factor->size;
    term[V_SS] = xx * s.x * s.x;
    term[V_S_THETA] = both(form, X, THETA, k) * s.x;
    term[V_THETA_THETA] = form->second[THETA][THETA][k];
    term[V_S] = s.x * (first[X] + I * with_swirl[X]) + xx * s.xx;
    term[V_THETA] = first[THETA] + I * with_swirl[THETA];
    term[V] = form->value[k] + form->first[X][k] * size.x + xx * (size.x * size.x + size.xx) -
              (swirl[X] * with_swirl[X] + swirl[PHI] * with_swirl[PHI]) / 2 +
              I * (swirl[X] * first[X] + swirl[PHI] * first[PHI] + xx * factor->swirl.xx);
    term[W_V_S] = I * s.x * with_wave[X];
    term[W_V_THETA] = I * with_wave[THETA];
    term[W_V] = I * (wave[T] * first[T] + wave[X] * first[X] + xx * factor->wave.xx) -
                wave[T] * with_swirl[T] - wave[X] * with_swirl[X];
    term[WW_V] = -(wave[T] * with_wave[T] + wave[X] * with_wave[X]) / 2;
}

/* For a component with this boost weight. */
static Factor factor_at(const Equations *equations, Radius radius, int boost) {
    const Background *hole = equations->background;
    const double half_period = 0.5 / hole->surface_gravity;
    const Radial log_shifted = radial_log(radius, REGULAR_DEPTH);
    const Radial log_q = radial_sum(1, radial_log(radius, 0), -1, log_shifted);
    const Radial far =
        radial_sum(1 - equations->fade, radius.distance, 2 * hole->mass, log_shifted);
    return (Factor){.s = radial_fraction(radius, equations->length),
                    .wave = radial_sum(1 / hole->mass, far, -half_period / hole->mass, log_q),
                    .swirl = radial_sum(0, far, equations->m * hole->omega_h * half_period, log_q),
                    .size = radial_sum(-1, log_shifted, 0.5 * boost, log_q),
                    .inverse_mass = 1 / hole->mass,
                    .m = equations->m};
}

/* What multiplies a component, or a row, beside the factors that all share. */
static Complex own_factor(const Component *component, Complex root_q) {
    Complex factor = component->imaginary ? I : 1;
    for (int k = 0; k < abs(component->boost); k++)
        factor *= component->boost > 0 ? root_q : 1 / root_q;
    return factor;
}

/* With g_θθ, Kerr's wave operator nearly separates. A mass, or a wave that fades, would leave it
 * growing as d², and the outermost nodes would then be all that GMRES sees. */
static Complex equation_scale(const Equations *equations, Radius radius, const Frame *frame,
                              int row) {
    if (equations->fade == 0 &&
        (row != COMPONENT_PSI || background_scalar_mass(equations->background) == 0))
        return frame->g_theta_theta;
    const Complex rest = 1 - radial_fraction(radius, equations->length).u;
    return frame->g_theta_theta * rest * rest;
}

static void set_scalar_coefficients(const Equations *equations, Radius radius, const Frame *frame,
                                    Coefficients *coefficients) {
    Form row;
    covariant_scalar_row(equations->background, frame, &row);
    partial_rows(frame, 1, &row);
    const Factor factor = factor_at(equations, radius, 0);
    Complex term[TERMS];
    substitute(&row, &factor, COMPONENT_PSI, term);
    *coefficients = (Coefficients){0};
    for (int t = 0; t < TERMS; t++)
        coefficients->of[COMPONENT_PSI][t][COMPONENT_PSI] =
            equation_scale(equations, radius, frame, COMPONENT_PSI) * term[t];
}

static void set_all_coefficients(const Equations *equations, Radius radius, const Frame *frame,
                                 Coefficients *coefficients) {
    const Background *hole = equations->background;
    Form rows[ROWS];
    covariant_rows(hole, equations->gauge, frame, radius, rows);
    partial_rows(frame, ROWS, rows);
    const Complex root_q = csqrt(radial_fraction(radius, REGULAR_DEPTH).u);
    Complex row_scale[ROWS];
    for (int row = 0; row < ROWS; row++)
        row_scale[row] =
            (row < COMPONENTS ? equation_scale(equations, radius, frame, row) : hole->mass) /
            own_factor(&COMPONENT[row], root_q);
    for (int k = 0; k < COMPONENTS; k++) {
        const Factor factor = factor_at(equations, radius, COMPONENT[k].boost);
        const Complex own = own_factor(&COMPONENT[k], root_q);
        for (int row = 0; row < ROWS; row++) {
            Complex term[TERMS];
            substitute(&rows[row], &factor, k, term);
            for (int t = 0; t < TERMS; t++)
                coefficients->of[row][t][k] = row_scale[row] * own * term[t];
        }
    }
}

void regular_coefficients(const Equations *equations, Radius radius, const Frame *frame,
                          Coefficients *coefficients) {
    if (equations->only_scalar)
        set_scalar_coefficients(equations, radius, frame, coefficients);
    else
        set_all_coefficients(equations, radius, frame, coefficients);
}
