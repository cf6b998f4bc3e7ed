/* Families through bonnet.h, and the limits of a refusal. */
#include "library/bonnet.h"
#include "tests/unit.h"

#include <stdlib.h>

#define SETTINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

static double strength_of(bonnet_result *limit, const char *reason) {
    double value = 0;
    const char *name = bonnet_result_text(limit, "strength");
    assert_int_equal(bonnet_result_number(limit, name, &value, NULL), BONNET_OK);
    assert_string_equal(bonnet_result_text(limit, "reason"), reason);
    bonnet_result_close(limit);
    return value;
}

/* Reissner and Nordström's hole has the area 4π(1 + √(1 − Q²))², and ends at Q = 1. */
UNIT_TEST(a_family_has_its_closed_form_after_passing_as_bytes) {
    bonnet_family *solved = NULL, *family = NULL;
    const void *bytes = NULL;
    size_t size = 0;
    const char *const *settings = SETTINGS("theory", "einstein-maxwell", "spin", "0");
    assert_int_equal(bonnet_family_solve(settings, NULL, NULL, &solved), BONNET_OK);
    assert_int_equal(bonnet_family_to_bytes(solved, &bytes, &size), BONNET_OK);
    assert_int_equal(bonnet_family_from_bytes(bytes, size, &family), BONNET_OK);
    bonnet_family_close(solved);

    const size_t count = bonnet_family_size(family);
    double *charge = calloc(2 * count, sizeof *charge), *area = charge + count;
    assert_true(count > 5);
    assert_int_equal(bonnet_family_observable(family, "electric_charge", charge, NULL), BONNET_OK);
    assert_int_equal(bonnet_family_observable(family, "area", area, NULL), BONNET_OK);
    for (size_t i = 0; i < count; i++)
        assert_near(area[i], 4 * M_PI * pow(1 + sqrt(1 - charge[i] * charge[i]), 2), 1e-3);
    assert_int_equal(bonnet_family_observable(family, "aria", area, NULL), BONNET_BAD_INPUT);
    assert_true(isnan(area[count - 1]));
    free(charge);

    bonnet_result *onset = NULL, *end = NULL;
    assert_int_equal(bonnet_family_limits(family, &onset, &end), BONNET_OK);
    assert_null(onset);
    assert_near(strength_of(end, "extremal"), 1, 1e-3);
    bonnet_family_close(family);
}

UNIT_TEST(a_refusal_gives_its_limits_until_the_next_solve) {
    bonnet_hole *hole = NULL;
    bonnet_result *onset = NULL, *end = NULL;
    const char *const *settings = SETTINGS("coupling", "gaussian", "alpha_m2", "0.5", "spin", "0");
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), BONNET_NO_SOLUTION);
    assert_int_equal(bonnet_error_limits(&onset, &end), BONNET_OK);
    assert_near(strength_of(onset, "onset"), 0.725613, 1e-6);
    assert_null(end);
    assert_int_equal(bonnet_solve(NULL, NULL, NULL, NULL, &hole), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_error_limits(&onset, &end), BONNET_OK);
    assert_null(onset);
}

UNIT_TEST(cancelling_and_missing_arguments_leave_nothing) {
    bonnet_family *family = NULL;
    bonnet_result *onset = NULL, *end = NULL;
    int flag = 1;
    assert_int_equal(
        bonnet_family_solve(SETTINGS("spin", "0.5"), bonnet_cancel_if_set, &flag, &family),
        BONNET_CANCELLED);
    assert_null(family);
    assert_int_equal(bonnet_family_solve(NULL, NULL, NULL, NULL), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_family_load(NULL, &family), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_family_save(NULL, "family.h5"), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_family_limits(NULL, &onset, &end), BONNET_BAD_INPUT);
    assert_int_equal(bonnet_family_observable(NULL, "area", NULL, NULL), BONNET_BAD_INPUT);
    assert_false(bonnet_is_family(NULL) || bonnet_is_family("/no/such/file"));
    assert_true(bonnet_family_size(NULL) == 0 && !bonnet_family_description(NULL));
    bonnet_family_close(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_family_has_its_closed_form_after_passing_as_bytes),
        cmocka_unit_test(a_refusal_gives_its_limits_until_the_next_solve),
        cmocka_unit_test(cancelling_and_missing_arguments_leave_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
