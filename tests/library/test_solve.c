/* Solving through bonnet.h: the numbers, the statuses, and a host that is left as it was. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for feenableexcept */
#include "library/bonnet.h"
#include "tests/unit.h"

#include <fenv.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

static bonnet_hole *solved(const char *const *settings, const bonnet_hole *start) {
    bonnet_hole *hole = NULL;
    if (bonnet_solve(settings, start, NULL, NULL, &hole) != BONNET_OK)
        fail_msg("%s", bonnet_error());
    return hole;
}

static double observed(const bonnet_hole *hole, const char *name) {
    double value = 0;
    assert_int_equal(bonnet_observable(hole, name, "mass", &value, NULL), BONNET_OK);
    return value;
}

/* For F = ψ the charge is 16παT. */
UNIT_TEST(a_hole_obeys_its_identity_and_survives_saving) {
    bonnet_hole *hole = solved(SETTINGS("alpha_m2", "0.1", "spin", "-0.4"), NULL);
    assert_near(observed(hole, "scalar_charge"), 16 * M_PI * 0.1 * observed(hole, "temperature"),
                1e-8);
    assert_near(bonnet_spin(hole), -0.4, 1e-8);
    assert_true(observed(hole, "smarr") < 1e-8 && observed(hole, "regularity") > 0);
    assert_null(bonnet_note(hole, 0));

    char path[] = "/tmp/bonnet-test-XXXXXX";
    close(mkstemp(path));
    assert_int_equal(bonnet_save(hole, path), BONNET_OK);
    bonnet_hole *opened = bonnet_open(path, NULL, NULL, 0);
    unlink(path);
    int count = 0;
    for (const char *name; (name = bonnet_observable_name(hole, count)); count++)
        assert_near(observed(opened, name), observed(hole, name), 0);
    assert_true(count > 30);
    assert_int_equal(bonnet_save(opened, "/no/such/folder/hole.h5"), BONNET_SYSTEM);
    bonnet_close(opened);
    bonnet_close(hole);
}

/* Both are rows of tests/reference/models.csv. */
UNIT_TEST(a_mass_and_a_ricci_coupling_are_keywords) {
    bonnet_hole *hole = solved(SETTINGS("mu_m", "0.5", "alpha_m2", "0.15", "spin", "0"), NULL);
    assert_near(observed(hole, "psi_pole"), 0.127644993098, 1e-8);
    assert_near(observed(hole, "scalar_charge"), 0, 0);
    bonnet_close(hole);
    hole = solved(SETTINGS("ricci_coupling", "psi**2", "alpha_m2", "0.12", "spin", "0.6"), NULL);
    assert_near(observed(hole, "psi_pole"), 0.151687968275, 1e-8);
    bonnet_close(hole);
}

/* Kaluza and Klein's hole is Kerr boosted by v along a fifth dimension. At M = 1 its electric
 * charge is v/(1 − v²/2), and the scalar's is −√(3/2) v times that. */
UNIT_TEST(another_theory_has_its_own_keywords_fields_and_charges) {
    bonnet_hole *hole = solved(SETTINGS("theory", "einstein-maxwell-scalar", "coupling",
                                        "exp(-sqrt(6)*psi)", "charge_m", "0.5", "spin", "0.6"),
                               NULL),
                *copy = NULL;
    const void *bytes = NULL;
    size_t size = 0;
    assert_int_equal(bonnet_to_bytes(hole, &bytes, &size), BONNET_OK);
    assert_int_equal(bonnet_from_bytes(bytes, size, NULL, &copy), BONNET_OK);
    assert_string_equal(bonnet_description(copy), bonnet_description(hole));
    const double v = (sqrt(1.5) - 1) / 0.5;
    assert_near(observed(copy, "electric_charge"), 0.5, 1e-8);
    assert_near(observed(copy, "scalar_charge"), -sqrt(1.5) * v * 0.5, 1e-8);
    enum { ELECTRIC = 4, PSI = 6, FIELDS };
    double fields[FIELDS];
    assert_int_equal(bonnet_fields(copy, 0, 1, fields, FIELDS), BONNET_OK);
    assert_string_equal(bonnet_field_name(copy, ELECTRIC), "electric");
    assert_string_equal(bonnet_field_name(copy, PSI), "psi");
    assert_near(fields[ELECTRIC], v / 2, 1e-8);
    bonnet_close(copy);
    bonnet_close(hole);
}

static void assert_refused(const char *const *settings, int status, const char *cause) {
    bonnet_hole *hole = (bonnet_hole *)&status;
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), status);
    assert_null(hole);
    if (!strstr(bonnet_error(), cause) || strstr(bonnet_error(), "--"))
        fail_msg("%s", bonnet_error());
}

UNIT_TEST(each_failure_has_its_status_and_names_keywords) {
    assert_refused(NULL, BONNET_BAD_INPUT, "alpha or alpha_m2");
    assert_refused(SETTINGS("alpha", "0.1", "spin"), BONNET_BAD_INPUT, "spin needs a value");
    assert_refused(SETTINGS("alpha", "0.1", "spn", "0"), BONNET_BAD_INPUT, "did you mean spin");
    assert_refused(SETTINGS("alpha_m2", "0", "alpha-m2", "0"), BONNET_BAD_INPUT, "twice");
    assert_refused(SETTINGS("alpha", "0", "spin", "0", "start", "/none"), BONNET_BAD_INPUT,
                   "/none");
    assert_refused(SETTINGS("alpha_m2", "0.3", "spin", "0"), BONNET_NO_SOLUTION, "0.2300");
    assert_refused(SETTINGS("alpha", "0.1", "spin", "0", "tol", "1e-16"), BONNET_FAILED,
                   "missed tol");
}

UNIT_TEST(an_unknown_number_is_nan_with_a_hint) {
    bonnet_hole *hole = solved(SETTINGS("alpha", "0.1", "omega_h", "0.01"), NULL);
    assert_non_null(strstr(bonnet_note(hole, 0), "slow Kerr"));
    double value = 0, error = 0;
    assert_int_equal(bonnet_observable(hole, "temprature", "mass", &value, &error),
                     BONNET_BAD_INPUT);
    assert_true(isnan(value) && isnan(error) && strstr(bonnet_error(), "'temperature'"));
    assert_int_equal(bonnet_observable(hole, "mass", "kg", &value, &error), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_observable(NULL, "mass", "mass", &value, &error), BONNET_BAD_INPUT);
    bonnet_close(hole);
}

static int count_down(void *left) {
    return --*(int *)left < 0;
}

/* Through the eigenproblem, continuation, the error estimate, and the search past a fold. A leak on
 * any of these ways out fails the run under AddressSanitizer. */
UNIT_TEST(it_can_be_cancelled_at_every_iteration) {
    const char *const *problems[] = {
        SETTINGS("coupling", "gaussian", "alpha_m2", "0.75", "spin", "0"),
        SETTINGS("coupling", "exponential", "gamma", "3", "alpha_m2", "0.0235", "spin", "0")};
    for (int k = 0; k < 2; k++) {
        bonnet_hole *hole = NULL;
        int allowed = 0;
        for (;; allowed++) {
            int left = allowed;
            const int status = bonnet_solve(problems[k], NULL, count_down, &left, &hole);
            if (left >= 0)
                break;
            assert_int_equal(status, BONNET_CANCELLED);
            assert_int_equal(left, -1);
        }
        assert_true(hole && allowed > 10);
        bonnet_close(hole);
    }
}

/* Gyoto, for one, traps these. */
UNIT_TEST(a_host_may_trap_floating_point_exceptions) {
    const int traps = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW;
    if (feenableexcept(traps) < 0)
        skip();
    bonnet_hole *hole = solved(SETTINGS("alpha", "0.1", "spin", "0"), NULL);
    const double mass = observed(hole, "mass");
    assert_int_equal(fedisableexcept(traps), traps);
    assert_near(mass, 1, 0);
    bonnet_close(hole);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hole_obeys_its_identity_and_survives_saving),
        cmocka_unit_test(a_mass_and_a_ricci_coupling_are_keywords),
        cmocka_unit_test(another_theory_has_its_own_keywords_fields_and_charges),
        cmocka_unit_test(each_failure_has_its_status_and_names_keywords),
        cmocka_unit_test(an_unknown_number_is_nan_with_a_hint),
        cmocka_unit_test(it_can_be_cancelled_at_every_iteration),
        cmocka_unit_test(a_host_may_trap_floating_point_exceptions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
