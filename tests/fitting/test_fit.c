/* The fit of Kerr–Newman, whose closed form tells the true error without any solver. */
#include "core/measure/measurement.h"
#include "core/spacetime/kerr.h"
#include "fitting/fit/background.h"
#include "fitting/fit/fit.h"
#include "fitting/fit/least_squares.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>
#include <string.h>

typedef struct {
    double a, charge;
} Hole;

static double mass_of(Hole hole) {
    return sqrt(4 + hole.a * hole.a + hole.charge * hole.charge);
}

/* The unknowns of core/spacetime/metric.h. The matter fields are multiples of the electric
 * potential. */
static void kerr_newman(Hole hole, double x, double theta, Jet fields[MAX_FIELDS]) {
    const double y = 1 - x, ay = hole.a * y, r = 1 + y * (mass_of(hole) + y);
    const double sigma = r * r + pow(ay * cos(theta), 2), lift = pow(1 + y, 4);
    const double A = pow(r * r + ay * ay, 2) - pow(ay * (1 - y * y) * sin(theta), 2);
    fields[FIELD_F] = (Jet){.u = log(lift * sigma / A)};
    fields[FIELD_M] = (Jet){.u = log(sigma * sigma / A)};
    fields[FIELD_L] = (Jet){0};
    fields[FIELD_OMEGA] =
        (Jet){.u = lift * ay * (2 * mass_of(hole) * r - hole.charge * hole.charge * y) / (16 * A)};
    for (int k = FIELD_MATTER; k < MAX_FIELDS; k++)
        fields[k] = (Jet){.u = hole.charge * y * r / sigma / (k - FIELD_MATTER + 1)};
}

static Solution solution_of(Hole hole, Arena *arena) {
    const double horizon = mass_of(hole) + 2, spin = 0;
    Solution solution = {.physics = *kerr_metric(&spin).physics, .field_error = 1e-12};
    solution.physics.n_fields = MAX_FIELDS;
    const Matter matter[MAX_MATTER] = {{"psi", "scalar_charge", NO_INDEX},
                                       {"second", "", NO_INDEX},
                                       {"third", "", NO_INDEX},
                                       {"fourth", "", NO_INDEX}};
    memcpy(solution.physics.matter, matter, sizeof matter);
    solution.best.omega_h = hole.a / (horizon * horizon + hole.a * hole.a);
    Series *series = &solution.best.series;
    const Grid grid = {
        SCHEME_SPECTRAL,
        {{.n = 48, .stretch = mass_of(hole)}, {.n = hole.a == 0 ? 1 : 24, .stretch = 1}}};
    assert_int_equal(series_init(series, grid, MAX_FIELDS, arena), STATUS_OK);
    for (size_t p = 0; p < series_points(series); p++) {
        Jet fields[MAX_FIELDS];
        kerr_newman(hole, series->axis[ALONG_X].nodes[p / (size_t)series->ntheta],
                    series->axis[ALONG_THETA].nodes[p % (size_t)series->ntheta], fields);
        for (size_t k = 0; k < MAX_FIELDS; k++)
            series->values[k * series_points(series) + p] = fields[k].u;
    }
    series_update(series);
    solution.refined[ALONG_X] = solution.refined[ALONG_THETA] = solution.best;
    solution.n_refined = 2;
    return solution;
}

static void expect_true_errors(Hole hole, const Model *model, const Metric *metric) {
    for (int p = 0; p <= 2000; p++) {
        const double x = p / 2000.0, theta = p;
        Jet fitted[MAX_FIELDS], exact[MAX_FIELDS];
        metric_fields(metric, x, theta, fitted);
        kerr_newman(hole, x, theta, exact);
        metric_barred_from_unknowns(x, exact);
        for (int k = 0; k < MAX_FIELDS; k++) {
            const double error = fabs(fitted[k].u - exact[k].u * (k <= FIELD_L ? x * x : 1));
            assert_true(error <= model->field[k].error + 1e-12);
        }
    }
}

static void expect_good_fit(Hole hole, RadialBasis basis) {
    Arena arena = {0};
    const Solution solution = solution_of(hole, &arena);
    Model model;
    assert_int_equal(fit_solution(&solution, basis, 1e-7, &model, &arena), STATUS_OK);
    assert_true(model.field[model_worst_field(&model)].error < 1e-8);
    const Metric metric = model_metric(&model, &solution);
    expect_true_errors(hole, &model, &metric);
    const Artifact fit = {.kind = KIND_FIT, .metric = metric, .solution = solution};
    Measured found[MOST_READINGS];
    assert_int_equal(artifact_observables(&fit, UNITS_HORIZON, found), STATUS_OK);
    const double exact[] = {[OBS_MASS] = mass_of(hole),
                            [OBS_ANGULAR_MOMENTUM] = hole.a * mass_of(hole),
                            [OBS_SCALAR_CHARGE] = hole.charge};
    const int known[] = {OBS_MASS, OBS_ANGULAR_MOMENTUM, OBS_SCALAR_CHARGE};
    for (int i = 0; i < 3; i++) {
        assert_true(fabs(found[known[i]].value - exact[known[i]]) <= found[known[i]].error + 1e-9);
        assert_true(found[known[i]].error < 1e-6);
    }
    arena_free(&arena);
}

static void monomials_fit_a_rotating_and_a_static_hole(void **state) {
    (void)state;
    expect_good_fit((Hole){-1, 0.5}, BASIS_MONOMIAL);
    expect_good_fit((Hole){0, 1}, BASIS_MONOMIAL);
}

static void chebyshev_polynomials_fit_a_nearly_extremal_hole(void **state) {
    (void)state;
    expect_good_fit((Hole){14, 2}, BASIS_CHEBYSHEV);
}

static void expect_slope(double slope, double ahead, double behind, double step) {
    assert_true(fabs(slope - (ahead - behind) / (2 * step)) <= 1e-6 * (1 + fabs(slope)));
}

static void terms_have_their_derivatives_at_the_ends_too(void **state) {
    (void)state;
    enum { COUNT = 12 };
    const double step = 1e-6, points[] = {0, 1e-9, 0.3, 1, M_PI};
    for (int n = 0; n < 15; n++) {
        const Model model = {.basis = n % 3 ? BASIS_CHEBYSHEV : BASIS_MONOMIAL, .stretch = 1.3};
        Terms terms[3];
        for (int side = 0; side < 3; side++) {
            const double at = points[n / 3] + (side - 1) * step;
            if (n % 3 == 2)
                model_angular_terms(at, COUNT, &terms[side]);
            else
                model_radial_terms(&model, at, COUNT, &terms[side]);
        }
        for (int d = 0; d < 2; d++)
            for (int i = 0; i < COUNT; i++)
                expect_slope(terms[1].d[d + 1][i], terms[2].d[d][i], terms[0].d[d][i], step);
    }
}

static void ceres_finds_the_regression_line(void **state) {
    (void)state;
    const double design[] = {1, 0, 99, 1, 1, 99, 1, 2, 99}, data[] = {0, 1, 1};
    double line[2];
    assert_int_equal(least_squares(design, 3, 3, 2, data, 1e-14, line), STATUS_OK);
    assert_true(fabs(line[0] - 1.0 / 6) < 1e-14 && fabs(line[1] - 0.5) < 1e-14);
}

static void the_background_keeps_omega_h_and_the_branch(void **state) {
    (void)state;
    const double spins[] = {0, 0.3, -0.6, 0.78, 0.79, 0.9, -0.999};
    for (size_t i = 0; i < sizeof spins / sizeof *spins; i++)
        assert_true(fabs(background_spin(kerr_omega_h(spins[i]), spins[i]) - spins[i]) < 1e-12);
    assert_true(fabs(background_spin(kerr_omega_h(0.999), 1.01) - 0.999) < 1e-12);
    assert_true(background_spin(-0.08, -0.7) == -kerr_peak_spin());
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(monomials_fit_a_rotating_and_a_static_hole),
        cmocka_unit_test(chebyshev_polynomials_fit_a_nearly_extremal_hole),
        cmocka_unit_test(terms_have_their_derivatives_at_the_ends_too),
        cmocka_unit_test(ceres_finds_the_regression_line),
        cmocka_unit_test(the_background_keeps_omega_h_and_the_branch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
