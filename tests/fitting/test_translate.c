/* What the exports' own formulas do not show: the rarer forms, and C that has no translation. */
#include "fitting/languages/translate.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <string.h>

/* Free `*text`. */
static Status translated(Language language, const char *formulas, char **text) {
    size_t size = 0;
    FILE *stream = open_memstream(text, &size);
    assert_non_null(stream);
    const Status status = translate(stream, language, "fit", formulas);
    assert_int_equal(fclose(stream), 0);
    return status;
}

UNIT_TEST(each_language_gets_its_own_spelling) {
    const char *formulas = "/* Left out. */ static inline double half_sign(Point p) {\n"
                           "    /* Of x; (or\n * nearly. */\n"
                           "    return p.x < -TINY_X ? -0.5 : p.x > 1e-6 ? 0.5 : fabs(p.x); }";
    const char *const expected[] = {
        [TO_PYTHON] = ("def _half_sign(p):\n    # Of x; (or\n    # nearly.\n"
                       "    return _where(p.x < -_TINY_X, lambda: -0.5, lambda: _where(p.x > 1e-6, "
                       "lambda: 0.5, lambda: np.abs(p.x)))\n\n\n"),
        [TO_C] =
            ("static inline double bonnet_fit_half_sign(BonnetFitPoint p) {\n"
             "    // Of x; (or\n    // nearly.\n"
             "    return p.x < -BONNET_FIT_TINY_X ? -0.5 : p.x > 1e-6 ? 0.5 : fabs(p.x);\n}\n\n"),
        [TO_MATHEMATICA] =
            ("halfSign[p_] := Module[{},\n    (* Of x; (or *)\n    (* nearly. *)\n"
             "    If[TrueQ[p[\"x\"] < -tinyX], -0.5, If[TrueQ[p[\"x\"] > 1`*^-6], 0.5, "
             "Abs[p[\"x\"]]]]];\n\n"),
        [TO_JULIA] = ("function half_sign(p)\n    # Of x; (or\n    # nearly.\n"
                      "    return p.x < -TINY_X ? -0.5 : p.x > 1e-6 ? 0.5 : abs(p.x)\nend\n\n")};
    for (Language language = TO_PYTHON; LANGUAGE_NAMES[language]; language++) {
        char *text = NULL;
        assert_ok(translated(language, formulas, &text));
        assert_string_equal(text, expected[language]);
        free(text);
    }
}

UNIT_TEST(other_c_is_refused_with_its_place) {
    const char *const cases[][2] = {
        {"static inline double f(double x) { if (x) return 1; }", "'if (x)"},
        {"static inline double f(double x) { double y = x; }", "'double y"},
        {"static inline double f(double x) { return x > 0 && x < 1; }", "'&& x"},
        {"static inline double f(double x) { return 1 + (x > 0 ? 1 : 2); }", "'? 1"},
        {"static inline double f(double x) { return TABLE[1]; }", "'[1]"},
        {"static inline Pair f(double x) { return (Pair){x, 2}; }", "'x, 2"},
        {"static inline double f(double x) { return x;", "'static inline"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = NULL;
        assert_int_equal(translated(TO_PYTHON, cases[i][0], &text), STATUS_SYSTEM);
        assert_non_null(strstr(status_message(), cases[i][1]));
        free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_language_gets_its_own_spelling),
                                       cmocka_unit_test(other_c_is_refused_with_its_place)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
