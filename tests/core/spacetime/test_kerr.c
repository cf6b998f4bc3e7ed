/* The observables of closed-form Kerr against the textbook formulas. */
#include "core/measure/observables.h"
#include "core/spacetime/kerr.h"
#include "tests/unit.h"

#include <string.h>

static const double SPINS[] = {0, 0.3, -0.6, 0.786, 0.95, -0.99, 0.999, 0.9999};
enum { N_SPINS = sizeof SPINS / sizeof *SPINS };

/* At M = 1, the observable of this name and the ones after it. */
static void measure(double spin, const char *name, int count, double *values) {
    const Metric metric = kerr_metric(&spin);
    const ObservableTable table = observables_covered(metric.physics);
    Readings readings;
    Measured found[MOST_READINGS];
    assert_ok(observables_read(&metric, &readings));
    error_bars(UNITS_MASS, &readings, NULL, 0, 0, found);
    int first = 0;
    while (first < table.count && strcmp(table.row[first].name, name) != 0)
        first++;
    assert_true(first + count <= table.count);
    for (int k = 0; k < count; k++)
        values[k] = found[first + k].value;
}

static double value_of(double spin, const char *name) {
    double value = NAN;
    measure(spin, name, 1, &value);
    return value;
}

UNIT_TEST(horizon_and_infinity) {
    for (int i = 0; i < N_SPINS; i++) {
        const double a = SPINS[i], root = sqrt(1 - a * a), r = 1 + root;
        assert_near(value_of(a, "spin"), a, 1e-12);
        assert_near(value_of(a, "omega_h"), a / (2 * r), 1e-12);
        assert_near(value_of(a, "temperature"), root / (4 * M_PI * r), 1e-13);
        assert_near(value_of(a, "area"), 8 * M_PI * r, 1e-10);
        assert_near(value_of(a, "entropy"), 2 * M_PI * r, 1e-10);
    }
}

/* At Boyer–Lindquist radius r, with a > 0 for a prograde orbit and M = 1. */
static void assert_orbit(const double *found, double r, double a, double sense) {
    const double horizon = sqrt(1 - a * a) / 2, rho = (r - 1 + sqrt(r * r - 2 * r + a * a)) / 2;
    assert_near(found[0], 1 - horizon / rho, 1e-10);
    assert_near(found[1], sqrt(r * r + a * a + 2 * a * a / r), 1e-9);
    assert_near(found[2], sense / (pow(r, 1.5) + a), 1e-10);
}

/* Bardeen, Press and Teukolsky (1972). */
UNIT_TEST(orbits_match_bardeen) {
    for (int i = 0; i < N_SPINS; i++) {
        double iscos[6], rings[6];
        measure(SPINS[i], "isco_prograde_x", 6, iscos);
        measure(SPINS[i], "light_ring_prograde_x", 6, rings);
        for (int retrograde = 0; retrograde < 2; retrograde++) {
            const double sign = retrograde ? -1 : 1, a = sign * fabs(SPINS[i]);
            const double sense = SPINS[i] < 0 ? -sign : sign;
            const double z1 = 1 + cbrt(1 - a * a) * (cbrt(1 + a) + cbrt(1 - a));
            const double z2 = sqrt(3 * a * a + z1 * z1);
            const double isco = 3 + z2 - sign * sqrt((3 - z1) * (3 + z1 + 2 * z2));
            assert_orbit(&iscos[3 * retrograde], isco, a, sense);
            assert_orbit(&rings[3 * retrograde], 2 * (1 + cos(2 * acos(-a) / 3)), a, sense);
        }
    }
}

UNIT_TEST(omega_h_names_the_slow_hole) {
    assert_near(kerr_omega_h(0.6), 1.0 / 15, 1e-16);
    assert_near(kerr_spin_from_omega_h(-1.0 / 15), -0.6, 1e-14);
    const double slow = kerr_spin_from_omega_h(kerr_omega_h(0.9));
    assert_true(slow < kerr_peak_spin());
    assert_near(kerr_omega_h(slow), kerr_omega_h(0.9), 1e-16);
    assert_near(kerr_spin_from_omega_h(kerr_omega_h(1e-200)) / 1e-200, 1, 1e-14);
    assert_true(isnan(kerr_spin_from_omega_h(0.0751)));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(horizon_and_infinity),
                                       cmocka_unit_test(orbits_match_bardeen),
                                       cmocka_unit_test(omega_h_names_the_slow_hole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
