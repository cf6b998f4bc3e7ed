/* Orbits, modes, fields, bytes and atlases through bonnet.h, against Kerr's closed forms. */
#include "library/bonnet.h"
#include "tests/library/kerr_file.h"
#include "tests/unit.h"

#include <limits.h>
#include <stdbool.h>
#include <string.h>

#define ATLAS_FILE "tests/fixtures/atlas/atlas.h5"

#define assert_refused(call, status, cause)                                                        \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        if (!strstr(bonnet_error(), cause))                                                        \
            fail_msg("%s", bonnet_error());                                                        \
    } while (0)

static const double A = KERR_FILE_SPIN;

static bonnet_hole *loaded(void **path) {
    bonnet_hole *hole = NULL;
    assert_int_equal(bonnet_load(*path, NULL, &hole), BONNET_OK);
    return hole;
}

static bonnet_atlas *stored_atlas(void) {
    bonnet_atlas *atlas = NULL;
    if (bonnet_atlas_load(ATLAS_FILE, &atlas) != BONNET_OK)
        fail_msg("%s", bonnet_error());
    return atlas;
}

static double number(const bonnet_result *result, const char *name) {
    double value = 0;
    assert_int_equal(bonnet_result_number(result, name, &value, NULL), BONNET_OK);
    return value;
}

static void the_metric_in_other_units_is_the_textbooks(void **path) {
    bonnet_hole *hole = loaded(path);
    double g[4][4], dg[4][4][4];
    const double r = 5, sigma = r * r + pow(A * cos(1), 2);
    assert_int_equal(bonnet_metric_in(hole, "mass", "boyer-lindquist", r, 1, g, dg), BONNET_OK);
    assert_near(g[1][1], sigma / (r * r - 2 * r + A * A), 1e-8);
    assert_near(g[0][3], -2 * r * A * pow(sin(1), 2) / sigma, 1e-8);
    assert_near(dg[1][2][2], 2 * r, 1e-7);
    assert_refused(bonnet_metric_in(hole, "mass", "boyer-lindquist", 1.7, 1, g, dg),
                   BONNET_BAD_INPUT, "inside the horizon, which is at 1.");
    assert_refused(bonnet_metric_in(hole, "km", "boyer-lindquist", r, 1, g, dg), BONNET_BAD_INPUT,
                   "units");
    assert_true(isnan(g[0][0]) && isnan(dg[1][0][0]));
    bonnet_close(hole);
}

static void fields_fill_just_the_room_given(void **path) {
    bonnet_hole *hole = loaded(path);
    double values[7] = {7, 7, 7, 7, 7, 7, 7};
    assert_int_equal(bonnet_fields(hole, 0, 1, values, 4), BONNET_OK);
    assert_string_equal(bonnet_field_name(hole, 3), "omega");
    /* On the horizon ω is Ω_H = a/(2M r_+), and here M = 2.5 and r_+ = 4.5. */
    assert_near(values[3], A / 9, 1e-10);
    assert_true(values[4] == 7);
    assert_int_equal(bonnet_fields(hole, 1, 1, values, 7), BONNET_OK);
    assert_near(values[0], 1, 1e-12);
    assert_true(values[4] == 0 && !bonnet_field_name(hole, 5) && isnan(values[5]));
    assert_refused(bonnet_fields(hole, 2, 1, values, 7), BONNET_BAD_INPUT, "x is 2");
    assert_true(isnan(values[0]));
    bonnet_close(hole);
}

static void an_orbit_is_keplers_and_outlives_its_hole(void **path) {
    bonnet_hole *hole = loaded(path);
    bonnet_result *orbit = NULL, *unstable = NULL, *none = (bonnet_result *)hole;
    const double r = 6, ring = sqrt(r * r + A * A + 2 * A * A / r);
    assert_int_equal(bonnet_orbit(hole, "mass", "prograde", ring, &orbit), BONNET_OK);
    assert_int_equal(bonnet_orbit(hole, "horizon", "retrograde", 2.5 * ring, &unstable), BONNET_OK);
    assert_refused(bonnet_orbit(hole, "mass", "prograde", 1, &none), BONNET_BAD_INPUT, "horizon");
    bonnet_close(hole);
    assert_near(number(orbit, "frequency"), 1 / (pow(r, 1.5) + A), 1e-9);
    assert_near(number(unstable, "frequency"), -1 / (pow(r, 1.5) - A) / 2.5, 1e-9);
    assert_true(!none && !bonnet_result_note(orbit, 0) && bonnet_result_note(unstable, 0));
    double value = 0, error = 0;
    assert_refused(bonnet_result_number(unstable, "radial_frequency", &value, &error),
                   BONNET_BAD_INPUT, "unstable");
    assert_true(isnan(value) && isnan(error));
    assert_refused(bonnet_result_number(orbit, "enrgy", &value, NULL), BONNET_BAD_INPUT,
                   "'energy'");
    bonnet_result_close(orbit);
    bonnet_result_close(unstable);
}

UNIT_TEST(schwarzschilds_mode_is_leavers) {
    bonnet_hole *hole = NULL;
    const char *const settings[] = {"alpha", "0", "spin", "0", NULL};
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), BONNET_OK);
    bonnet_result *mode = NULL;
    int stop = 0;
    const double tol = 1e-5, none = 0;
    assert_int_equal(
        bonnet_ringdown(hole, "axial", 2, 0, 0, &tol, bonnet_cancel_if_set, &stop, &mode),
        BONNET_OK);
    assert_near(number(mode, "real"), 0.373672, tol);
    assert_near(number(mode, "imaginary"), -0.088962, tol);
    assert_near(number(mode, "axial_share"), 1, 1e-6);
    assert_string_equal(bonnet_result_text(mode, "main_family"), "axial");
    assert_true(!bonnet_result_text(mode, "main_l") && !bonnet_result_note(mode, 0));
    bonnet_result_close(mode);
    stop = 1;
    assert_refused(
        bonnet_ringdown(hole, "axial", 2, 0, 0, NULL, bonnet_cancel_if_set, &stop, &mode),
        BONNET_CANCELLED, "cancelled");
    assert_null(mode);
    assert_refused(bonnet_ringdown(hole, "axial", 2, 3, 0, NULL, NULL, NULL, &mode),
                   BONNET_BAD_INPUT, "m lies between");
    assert_refused(bonnet_ringdown(hole, "axial", 2, 2, 0, &none, NULL, NULL, &mode),
                   BONNET_BAD_INPUT, "tol");
    bonnet_close(hole);
}

UNIT_TEST(a_bald_hole_has_a_slope_and_carrying_it_can_be_cancelled) {
    bonnet_hole *hole = NULL;
    const char *const settings[] = {"coupling", "gaussian", "bald", "true", "alpha_m2",
                                    "1e-4",     "spin",     "0",    NULL};
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), BONNET_OK);
    bonnet_result *result = NULL;
    int stop = 1;
    assert_refused(bonnet_sensitivities(hole, 0.1, bonnet_cancel_if_set, &stop, &result),
                   BONNET_CANCELLED, "cancelled");
    assert_null(result);
    assert_int_equal(bonnet_sensitivities(hole, 0, NULL, NULL, &result), BONNET_OK);
    bonnet_close(hole);
    assert_true(number(result, "mass") == 1 && number(result, "sensitivity") == 0);
    assert_near(number(result, "sensitivity_slope"), -1e-4, 2e-8);
    bonnet_result_close(result);
}

UNIT_TEST(a_growing_mode_is_an_item_of_the_search) {
    bonnet_hole *hole = NULL;
    const char *const settings[] = {"coupling", "gaussian", "beta", "0.1", "alpha_m2",
                                    "0.715",    "spin",     "0",    NULL};
    assert_int_equal(bonnet_solve(settings, NULL, NULL, NULL, &hole), BONNET_OK);
    bonnet_result *modes = NULL;
    int stop = 1;
    assert_refused(bonnet_growing(hole, NULL, bonnet_cancel_if_set, &stop, &modes),
                   BONNET_CANCELLED, "cancelled");
    assert_null(modes);
    assert_int_equal(bonnet_growing(hole, NULL, NULL, NULL, &modes), BONNET_OK);
    bonnet_close(hole);
    assert_true(number(modes, "count") == 1 && number(modes, "most_l") == 6);
    assert_true(!bonnet_result_item(modes, -1) && !bonnet_result_item(modes, 1));
    const bonnet_result *mode = bonnet_result_item(modes, 0);
    /* From tests/reference/growing.csv. */
    assert_near(number(mode, "imaginary"), 0.0039347, 1e-6);
    assert_true(number(mode, "l") == 0 && number(mode, "m") == 0);
    assert_string_equal(bonnet_result_text(mode, "main_family"), "scalar");
    bonnet_result_close(modes);
}

static void bytes_are_copied_and_checked(void **path) {
    bonnet_hole *hole = loaded(path), *copy = NULL;
    const void *bytes = NULL;
    size_t size = 0;
    assert_int_equal(bonnet_to_bytes(hole, &bytes, &size), BONNET_OK);
    assert_refused(bonnet_from_bytes(bytes, size / 2, NULL, &copy), BONNET_BAD_INPUT, "truncated");
    assert_refused(bonnet_from_bytes(bytes, 0, NULL, &copy), BONNET_BAD_INPUT, "empty");
    assert_refused(bonnet_from_bytes("words", 5, NULL, &copy), BONNET_BAD_INPUT, "not an HDF5");
    bonnet_atlas *atlas = NULL;
    assert_refused(bonnet_atlas_from_bytes(bytes, size, &atlas), BONNET_BAD_INPUT, "not an atlas");
    assert_int_equal(bonnet_from_bytes(bytes, size, NULL, &copy), BONNET_OK);
    bonnet_close(hole);
    assert_near(bonnet_mass(copy), 2.5, 1e-9);
    assert_int_equal(bonnet_to_bytes(copy, &bytes, &size), BONNET_OK);
    assert_memory_equal(bytes, "\x89HDF", 4);
    bonnet_close(copy);
}

UNIT_TEST(an_atlas_has_kerr_at_no_coupling_and_nothing_outside) {
    bonnet_atlas *atlas = stored_atlas();
    enum { ROOM = 80 };
    double values[ROOM], omega[2], error = 0;
    int area = 0;
    while (strcmp(bonnet_atlas_observable_name(atlas, area), "area") != 0)
        area++;
    assert_int_equal(bonnet_lookup_observables(atlas, 0, A, values, ROOM), BONNET_OK);
    assert_int_equal(bonnet_atlas_error(atlas, "area", &error), BONNET_OK);
    assert_near(values[area], 8 * M_PI * 1.8, error);
    assert_true(error < 1e-5 && isnan(values[ROOM - 1]));
    assert_int_equal(bonnet_lookup_ringdown(atlas, 0, -0.7, "polar", 2, -2, 0, omega), BONNET_OK);
    assert_near(hypot(omega[0] - 0.532600, omega[1] + 0.080793), 0, 1e-5);
    assert_true(bonnet_lookup_covers(atlas, 0.1, 0.8500000000000286));
    assert_true(bonnet_lookup_edge(atlas, 0) == 0.1 && isnan(bonnet_lookup_edge(atlas, 0.9)));
    assert_refused(bonnet_lookup_observables(atlas, 0.2, 0, values, ROOM), BONNET_OUTSIDE,
                   "outside");
    assert_refused(bonnet_lookup_ringdown(atlas, NAN, 0, "polar", 2, 2, 0, omega), BONNET_OUTSIDE,
                   "outside");
    assert_true(isnan(values[area]) && isnan(omega[1]));
    assert_refused(bonnet_lookup_ringdown(atlas, 0, 0, "polar", 3, 3, 0, omega), BONNET_BAD_INPUT,
                   "no mode polar,3,3,0");
    assert_refused(bonnet_lookup_ringdown(atlas, 0, 0, "polar", 2, INT_MIN, 0, omega),
                   BONNET_BAD_INPUT, "m lies between");
    bonnet_atlas_close(atlas);
}

UNIT_TEST(an_atlass_hole_outlives_it_and_refuses_what_it_cannot_know) {
    bonnet_atlas *atlas = stored_atlas();
    bonnet_hole *hole = NULL, *other = NULL;
    assert_refused(bonnet_lookup_hole(atlas, 0, 0.9, &hole), BONNET_OUTSIDE, "|spin| <= 0.85");
    assert_int_equal(bonnet_lookup_hole(atlas, 0, A, &hole), BONNET_OK);
    bonnet_atlas_close(atlas);
    double area = 0, error = 0;
    assert_int_equal(bonnet_observable(hole, "area", "horizon", &area, &error), BONNET_OK);
    assert_near(area, 8 * M_PI * 2.5 * 4.5, error);
    assert_string_equal(bonnet_description(hole), "coupling='linear', alpha_m2=0, spin=0.6");
    assert_true(bonnet_observable_name(hole, 0) && !bonnet_check_name(hole, 0));
    bonnet_result *result = NULL;
    const char *const settings[] = {"alpha", "0", "spin", "0", NULL};
    const double radius = sqrt(81 + A * A * (1 + 2.0 / 9)); /* of Boyer and Lindquist's r = 9 */
    double frequency = 0;
    assert_int_equal(bonnet_orbit(hole, "mass", "prograde", radius, &result), BONNET_OK);
    assert_int_equal(bonnet_result_number(result, "frequency", &frequency, &error), BONNET_OK);
    assert_near(frequency, 1 / (27 + A), error);
    bonnet_result_close(result);
    assert_refused(bonnet_ringdown(hole, "polar", 2, 2, 0, NULL, NULL, NULL, &result),
                   BONNET_BAD_INPUT, "atlas");
    assert_refused(bonnet_save(hole, "/dev/null/hole.h5"), BONNET_BAD_INPUT, "atlas");
    assert_refused(bonnet_solve(settings, hole, NULL, NULL, &other), BONNET_BAD_INPUT, "atlas");
    bonnet_close(hole);
}

/* So a program may test only the last of several calls. */
UNIT_TEST(what_a_failure_left_null_is_refused_in_turn) {
    double values[2], g[4][4];
    const void *bytes = NULL;
    size_t size = 0;
    bonnet_hole *hole = NULL;
    bonnet_result *result = NULL;
    const int statuses[] = {bonnet_load(NULL, NULL, &hole),
                            bonnet_to_bytes(NULL, &bytes, &size),
                            bonnet_metric_in(NULL, "mass", "quasi-isotropic", 3, 1, g, NULL),
                            bonnet_fields(NULL, 0, 0, values, 2),
                            bonnet_orbit(NULL, "mass", "prograde", 9, &result),
                            bonnet_ringdown(NULL, "polar", 2, 2, 0, NULL, NULL, NULL, &result),
                            bonnet_growing(NULL, NULL, NULL, NULL, &result),
                            bonnet_sensitivities(NULL, 0, NULL, NULL, &result),
                            bonnet_result_number(NULL, "real", values, NULL),
                            bonnet_atlas_load(ATLAS_FILE, NULL),
                            bonnet_atlas_to_bytes(NULL, &bytes, &size),
                            bonnet_atlas_error(NULL, "area", values),
                            bonnet_lookup_observables(NULL, 0, 0, values, 2),
                            bonnet_lookup_ringdown(NULL, 0, 0, "polar", 2, 2, 0, values),
                            bonnet_lookup_hole(NULL, 0, 0, &hole)};
    for (size_t k = 0; k < sizeof statuses / sizeof *statuses; k++)
        assert_int_equal(statuses[k], BONNET_BAD_INPUT);
    assert_false(bonnet_field_name(NULL, 0) || bonnet_result_name(NULL, 0) ||
                 bonnet_result_text(NULL, "") || bonnet_atlas_mode_name(NULL, 0) ||
                 bonnet_atlas_note(NULL, 0) || bonnet_lookup_covers(NULL, 0, 0));
    bonnet_result_close(NULL);
    bonnet_atlas_close(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_metric_in_other_units_is_the_textbooks),
        cmocka_unit_test(fields_fill_just_the_room_given),
        cmocka_unit_test(an_orbit_is_keplers_and_outlives_its_hole),
        cmocka_unit_test(schwarzschilds_mode_is_leavers),
        cmocka_unit_test(a_growing_mode_is_an_item_of_the_search),
        cmocka_unit_test(a_bald_hole_has_a_slope_and_carrying_it_can_be_cancelled),
        cmocka_unit_test(bytes_are_copied_and_checked),
        cmocka_unit_test(an_atlas_has_kerr_at_no_coupling_and_nothing_outside),
        cmocka_unit_test(an_atlass_hole_outlives_it_and_refuses_what_it_cannot_know),
        cmocka_unit_test(what_a_failure_left_null_is_refused_in_turn),
    };
    return cmocka_run_group_tests(tests, kerr_file_make, kerr_file_remove);
}
