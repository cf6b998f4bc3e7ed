/* A named coupling is its formula, and a formula's shape does not depend on how it is typed. */
#include "core/spacetime/coupling.h"
#include "tests/unit.h"

static double slope_of(const char *name, double constant, double psi) {
    static Formula formula;
    assert_ok(coupling_expand(coupling_find(name), constant, &formula));
    double F[TAYLOR_TERMS];
    formula_evaluate(&formula, psi, F);
    assert_int_equal(formula.shape,
                     constant == 0 && *name == 'e' ? FORMULA_CONSTANT : FORMULA_EXPONENTIAL);
    return F[1];
}

UNIT_TEST(names_have_their_closed_forms_at_any_constant) {
    const double constants[] = {0, 1e-9, -1e-3, 1, -2, 3, 12, 1e3, 3e4};
    for (size_t k = 0; k < sizeof constants / sizeof *constants; k++) {
        const double c = constants[k], psi = 0.3 / (1 + fabs(c));
        assert_near(slope_of("linear", c, psi), 1, 0);
        assert_near(slope_of("exponential", c, psi), c * exp(c * psi), 1e-14 * fabs(c));
        assert_near(slope_of("gaussian", c, psi), psi * exp(-c * psi * psi), 1e-15);
    }
}

UNIT_TEST(shapes) {
    static const struct {
        const char *text;
        FormulaShape shape;
    } cases[] = {
        {"5 - 3*psi", FORMULA_EXPONENTIAL},
        {"2**psi", FORMULA_EXPONENTIAL},
        {"-psi**2", FORMULA_EXPONENTIAL},
        {"7*exp(-psi*psi/4)", FORMULA_EXPONENTIAL},
        {"1 + 0*psi", FORMULA_CONSTANT},
        {"psi**4", FORMULA_GENERAL},
        {"sinh(psi)", FORMULA_GENERAL},
        {"log(1 + psi)", FORMULA_GENERAL},
        {"psi + 1e-6*psi**9", FORMULA_GENERAL},
        {"psi**2/2 - psi**4", FORMULA_GENERAL},
        {"exp(-3*psi**2) + 1e-3*exp(-psi**2)", FORMULA_GENERAL},
        {"exp(-300*psi**2) + psi**20", FORMULA_GENERAL},
    };
    static Formula formula;
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        assert_ok(formula_read("F", cases[k].text, &formula));
        assert_int_equal(formula.shape, cases[k].shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_have_their_closed_forms_at_any_constant), cmocka_unit_test(shapes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
