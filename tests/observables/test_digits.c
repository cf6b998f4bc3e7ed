#include "observables/io/digits.h"
#include "tests/unit.h"

#include <stdlib.h>

static void assert_printed(double value, double error, const char *expected) {
    char text[DIGITS_SIZE];
    digits_that_hold(value, error, text);
    assert_string_equal(text, expected);
}

UNIT_TEST(numbers_look_as_people_write_them) {
    assert_printed(1e-8, 6e-21, "1.00000000000e-08");
    assert_printed(-1.25e-9, 3e-13, "-1.250e-09");
    assert_printed(0.0123456, 2e-6, "0.01235");
    assert_printed(201.06193, 3e-3, "201.06");
    assert_printed(123456.0, 40, "1.235e+05");
    assert_printed(9.99996e-7, 4e-11, "1.0000e-06");
    assert_printed(-3e-25, 1e-22, "0e-21");
    assert_printed(-3e-17, 1e-11, "0.0000000000");
    assert_printed(0.02, 0.04, "0.0");
    assert_printed(0.25, 0, "0.25");
}

UNIT_TEST(the_text_reads_back_at_every_size) {
    for (int size = -290; size <= 290; size += 7)
        for (int known = -2; known <= 17; known++) {
            const double value = -M_PI * pow(10, size), error = 2 * pow(10, size - known);
            char text[DIGITS_SIZE];
            digits_that_hold(value, error, text);
            assert_near(strtod(text, NULL), value, 10 * fmax(error, 1e-15 * fabs(value)));
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_look_as_people_write_them),
                                       cmocka_unit_test(the_text_reads_back_at_every_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
