/* Every component and derivative, relative to its own size, against the textbook's Kerr. */
#include "core/spacetime/components.h"
#include "core/spacetime/kerr.h"
#include "tests/unit.h"

#include <complex.h>
#include <string.h>

static const double SPIN = 0.8, THETA = 0.7;
static const double HEIGHTS[] = {1e-3, 0.5, 6,    90,   330,  350,  2e3,  1e5, 9e5,
                                 2e6,  1e9, 1e12, 1e15, 3e16, 1e20, 1e40, 1e60};

static void textbook(double complex r, double complex theta, double complex g[4][4]) {
    const double mass = kerr_mass(SPIN), a = SPIN * mass;
    const double complex sine2 = csin(theta) * csin(theta), u = 1 / r;
    /* Σ/r² and Δ/r², so that no derivative is a difference of large numbers. */
    const double complex sigma = 1 + a * a * (1 - sine2) * u * u;
    const double complex delta = 1 - 2 * mass * u + a * a * u * u, pull = 2 * mass * u / sigma;
    memset(g, 0, 16 * sizeof **g);
    g[0][0] = pull - 1;
    g[0][3] = g[3][0] = -pull * a * sine2;
    g[1][1] = sigma / delta;
    g[2][2] = r * r * sigma;
    g[3][3] = (r * r + a * a + pull * a * a * sine2) * sine2;
}

/* The derivatives are by a complex step. `angular` is the tolerance of those by θ. */
static void compare_at(const Metric *metric, double r, double tolerance, double angular) {
    const double step = 1e-20;
    double g[4][4], dg[4][4][4];
    double complex by_r[4][4], by_theta[4][4];
    assert_true(components_boyer_lindquist(metric, kerr_mass(SPIN), r, THETA, g, dg));
    textbook(r * (1 + I * step), THETA, by_r);
    textbook(r, THETA + I * step, by_theta);
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++) {
            const double value = creal(by_r[mu][nu]), slope = cimag(by_r[mu][nu]) / (r * step);
            const double tilt = cimag(by_theta[mu][nu]) / step;
            assert_near(g[mu][nu], value, tolerance * fabs(value));
            assert_near(dg[1][mu][nu], slope, tolerance * fabs(slope));
            assert_near(dg[2][mu][nu], tilt, angular * fabs(tilt));
            assert_true(dg[0][mu][nu] == 0 && dg[3][mu][nu] == 0);
        }
}

static void compare(const Metric *metric, double tolerance, double angular) {
    for (size_t i = 0; i < sizeof HEIGHTS / sizeof *HEIGHTS; i++)
        compare_at(metric, kerr_mass(SPIN) + 2 + HEIGHTS[i], tolerance, angular);
}

UNIT_TEST(the_closed_form_is_the_textbooks) {
    const Metric metric = kerr_metric(&SPIN);
    compare(&metric, 1e-10, 2e-6);
}

UNIT_TEST(a_series_of_either_scheme_keeps_its_accuracy) {
    const Grid grids[] = {{SCHEME_SPECTRAL, {{28, 0, 6}, {14, 0, 1}}},
                          {SCHEME_UNIFORM, {{141, 12, 0}, {40, 12, 0}}}};
    for (int k = 0; k < 2; k++) {
        Arena arena = {0};
        Series series;
        assert_ok(series_init(&series, grids[k], FIELD_MATTER, &arena));
        kerr_fill(SPIN, &series);
        const Metric metric = series_metric(&series, kerr_metric(&SPIN).physics, (Parameters){0});
        compare(&metric, 1e-8, 1e-5);
        arena_free(&arena);
    }
}

UNIT_TEST(a_point_with_no_metric_gives_nan) {
    const Metric metric = kerr_metric(&SPIN);
    const double mass = kerr_mass(SPIN), radii[] = {mass + 2, 1.5, -9, NAN, INFINITY, 1e200};
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        double g[4][4] = {0}, dg[4][4][4] = {0};
        assert_false(components_boyer_lindquist(&metric, mass, radii[i], 1, g, dg));
        for (int k = 0; k < 64; k++)
            assert_true(isnan(g[k / 4 % 4][k % 4]) && isnan(dg[k / 16][k / 4 % 4][k % 4]));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_closed_form_is_the_textbooks),
        cmocka_unit_test(a_series_of_either_scheme_keeps_its_accuracy),
        cmocka_unit_test(a_point_with_no_metric_gives_nan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
