/* Seeded properties of the reader and the printer, which also run under the sanitizers. */
#include "observables/io/points.h"
#include "observables/io/points_print.h"

#include <gsl/gsl_rng.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static void assert_round_trip(double value) {
    char text[REAL_TEXT_SIZE];
    const char *end = print_real(text, value);
    assert_int_equal(end - text, strlen(text));
    if (strtod(text, NULL) != value)
        fail_msg("%a was printed as %s", value, text);
}

static void printed_numbers_read_back_to_the_same_bits(void **rng) {
    for (int i = 0; i < 200000; i++) {
        const double mantissa = gsl_rng_uniform(*rng) - 0.5 + 0x1p-32 * gsl_rng_uniform(*rng);
        const int reach = i % 10 ? 20 : 1023;
        assert_round_trip(ldexp(mantissa, (int)gsl_rng_uniform_int(*rng, 2 * reach) - reach));
    }
    for (int power = -20; power <= 20; power++)
        for (int base = 2; base <= 10; base += 8) {
            assert_round_trip(pow(base, power));
            assert_round_trip(nextafter(pow(base, power), 0));
            assert_round_trip(nextafter(pow(base, power), INFINITY));
        }
}

static void short_numbers_stay_short(void **rng) {
    for (int i = 0; i < 20000; i++) {
        char typed[REAL_TEXT_SIZE], printed[REAL_TEXT_SIZE];
        (void)snprintf(typed, sizeof typed, "%.*g", 1 + i % 15, 0.001 + 3 * gsl_rng_uniform(*rng));
        print_real(printed, strtod(typed, NULL));
        assert_string_equal(printed, typed);
    }
}

/* Returns how many points there were before the end or the error. */
static int read_all(char *bytes, size_t size, Status *status) {
    static Points points;
    memset(&points, 0, sizeof points);
    points.lines.stream = fmemopen(bytes, size, "r");
    int count = 0;
    Point point;
    bool found = false;
    while ((*status = points_next(&points, &point, &found)) == STATUS_OK && found) {
        assert_true(point.x >= 0 && point.x <= 1 && point.theta >= 0 && point.theta < 3.142);
        count++;
    }
    (void)fclose(points.lines.stream);
    return count;
}

static void any_text_gives_valid_points_or_names_a_line(void **rng) {
    static const char *const pieces[] = {
        "0.5,1\n", "\n", "\r", "0.25", "1", "x",    "theta", "x,theta\n", ",",  ";",   "\t",
        " ",       "\"", "'",  "#",    "-", "e",    "nan",   "a title\n", ":",  u8"θ", "\xff",
        "\xfe",    "|",  "d",  "7",    "(", "#N/A", "###",   u8"\ufeff",  "\1", "\xe2"};
    int accepted = 0, refused = 0;
    for (int i = 0; i < 10000; i++) {
        char text[256];
        char *end = text;
        for (int k = 0; k <= i % 12; k++)
            end = stpcpy(end, pieces[gsl_rng_uniform_int(*rng, sizeof pieces / sizeof *pieces)]);
        if (i % 7 == 0)
            text[gsl_rng_uniform_int(*rng, (unsigned long)(end - text))] = '\0';
        Status status = STATUS_OK;
        accepted += read_all(text, (size_t)(end - text), &status);
        if (status == STATUS_OK)
            continue;
        refused++;
        assert_int_equal(status, STATUS_BAD_INPUT);
        assert_memory_equal(status_message(), "line ", 5);
    }
    assert_true(accepted > 100 && refused > 100);
}

static void a_mistyped_first_row_is_never_dropped(void **rng) {
    static const char slips[] = "abeloxOI -+.,;:/*'\"()=_";
    for (int i = 0; i < 5000; i++) {
        char text[32];
        const char separator = ",; \t"[i % 4];
        (void)snprintf(text, sizeof text, "0.25%c1.5\n0.5%c1.0\n", separator, separator);
        for (int k = 0; k <= i / 4 % 2; k++)
            text[gsl_rng_uniform_int(*rng, 8)] = slips[gsl_rng_uniform_int(*rng, strlen(slips))];
        Status status = STATUS_OK;
        const int count = read_all(text, strlen(text), &status);
        if (status == STATUS_OK && count != 2 && strncmp(text, "//", 2) != 0)
            fail_msg("a row of this was dropped:\n%s", text);
    }
}

static void lines_near_the_limit_stay_in_bounds(void **unused) {
    (void)unused;
    static char text[LINE_SIZE + 8];
    for (size_t size = LINE_SIZE - 8; size < sizeof text; size++) {
        memset(text, 'a', size);
        memcpy(text, "x,theta,note\n0.5,1,", 19); /* NOLINT(bugprone-not-null-terminated-result) */
        Status status = STATUS_OK;
        assert_int_equal(read_all(text, size, &status), 1);
        memset(text, 'a', size);
        assert_int_equal(read_all(text, size, &status), 0);
        assert_int_equal(status, STATUS_BAD_INPUT);
    }
}

static int seed(void **rng) {
    *rng = gsl_rng_alloc(gsl_rng_mt19937);
    return !*rng;
}

static int release(void **rng) {
    gsl_rng_free(*rng);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_numbers_read_back_to_the_same_bits),
        cmocka_unit_test(short_numbers_stay_short),
        cmocka_unit_test(any_text_gives_valid_points_or_names_a_line),
        cmocka_unit_test(a_mistyped_first_row_is_never_dropped),
        cmocka_unit_test(lines_near_the_limit_stay_in_bounds),
    };
    return cmocka_run_group_tests(tests, seed, release);
}
