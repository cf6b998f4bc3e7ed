/* Seeded properties of the parser of numbers and names. */
#include "core/base/text.h"
#include "tests/unit.h"

#include <gsl/gsl_rng.h>
#include <stdio.h>
#include <string.h>

UNIT_TEST(numbers_round_trip_and_junk_is_refused) {
    static const char junk[] = " ,;xf%\t\n";
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 2000; i++) {
        const double value =
            (gsl_rng_uniform(random) - 0.5) * pow(10, 600 * gsl_rng_uniform(random) - 300);
        char text[64], spoiled[80];
        const int length = snprintf(text, sizeof text, i % 2 ? "%.17g" : "%+.16E", value);
        double parsed = 0;
        assert_true(text_to_real(text, &parsed));
        assert_true(parsed == value);
        const int place = (int)gsl_rng_uniform_int(random, length + 1);
        (void)snprintf(spoiled, sizeof spoiled, "%.*s%c%s", place, text,
                       junk[gsl_rng_uniform_int(random, strlen(junk))], text + place);
        assert_false(text_to_real(spoiled, &parsed));
    }
    gsl_rng_free(random);
}

UNIT_TEST(only_finite_decimals_are_numbers) {
    const char *const refused[] = {"",     "nan", "inf", "-infinity", "1e999",
                                   "0x10", "1e",  "--1", "."};
    double parsed = 0;
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_false(text_to_real(refused[i], &parsed));
}

UNIT_TEST(one_slip_leaves_the_name_nearest) {
    const char *const names[] = {"linear", "exponential", "gaussian", NULL};
    for (int k = 0; names[k]; k++)
        for (int place = 0; names[k][place]; place++) {
            char dropped[32], changed[32];
            (void)snprintf(dropped, sizeof dropped, "%.*s%s", place, names[k],
                           names[k] + place + 1);
            (void)snprintf(changed, sizeof changed, "%.*sZ%s", place, names[k],
                           names[k] + place + 1);
            assert_string_equal(text_nearest(dropped, names), names[k]);
            assert_string_equal(text_nearest(changed, names), names[k]);
        }
}

UNIT_TEST(appending_stops_at_the_buffers_end) {
    char text[6] = "ab";
    text_append(text, sizeof text, "%d", 12);
    assert_string_equal(text, "ab12");
    text_append(text, sizeof text, "%s", "xyz");
    text_append(text, sizeof text, "%s", "more");
    assert_string_equal(text, "ab12x");
}

UNIT_TEST(an_error_is_rounded_up) {
    assert_true(text_rounded_up(141, 1) == 200);
    assert_true(text_rounded_up(141, 2) == 150);
    assert_true(text_rounded_up(0, 1) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_round_trip_and_junk_is_refused),
                                       cmocka_unit_test(only_finite_decimals_are_numbers),
                                       cmocka_unit_test(one_slip_leaves_the_name_nearest),
                                       cmocka_unit_test(appending_stops_at_the_buffers_end),
                                       cmocka_unit_test(an_error_is_rounded_up)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
