/* The edge and the series of a mode, from closed forms in place of solves. */
#include "atlas/fit/edge.h"
#include "atlas/fit/modes_fit.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <string.h>

enum { SPINS = 101, ALPHAS = 31 };

static const double TOLERANCE = 1e-7;
static const Domain BOTH_SENSES = {.most = {0.2, 0.95}, .least_spin = -0.95, .mirrored = 1};
static const Domain RANGE = {.most = {0.2, 0.95}, .least_spin = -0.2};

/* What is wrong with the holes, and what was asked of them. */
typedef struct {
    double kink;
    bool (*fails)(Place place, int m);
    bool scalarizes;
    int solves;
    Place jump; /* that the fit found */
} World;

static double true_onset(const World *world, double spin) {
    return world->scalarizes ? 0.1 - 0.03 * spin * spin : 0;
}

static double true_bound(const World *world, double spin) {
    return true_onset(world, spin) + 0.05 + 0.18 * sqrt(1 - spin * spin);
}

/* A band of scalarized holes is not hyperbolic, from one spin on. */
static bool is_truly_sound(const World *world, Place place) {
    const double height = place.alpha_m2 - true_onset(world, place.spin);
    return !world->scalarizes || fabs(place.spin) < 0.6 || height < 0.04 || height > 0.08;
}

/* As a mode does, it depends on the signs of m and of the spin only through their product. */
static double complex true_mode(const World *world, Place place, int m) {
    const double complex kerr = 1 / (2.5 + 0.6 * I - 0.4 * m * place.spin);
    const double height = fmax(0, place.alpha_m2 - true_onset(world, place.spin));
    return kerr * cos(4 * height + world->scalarizes) + world->kink * fabs(place.alpha_m2 - 0.06);
}

static Status give_bound(void *world, double spin, Bound *bound) {
    *bound = (Bound){true_bound(world, spin), 1e-7, false, true_onset(world, spin), 1e-12};
    return STATUS_OK;
}

static Status give_soundness(void *world, Place place, bool *sound) {
    *sound = is_truly_sound(world, place);
    return STATUS_OK;
}

static Status give_mode(void *context, Place place, Label label, Frequency *frequency) {
    World *world = context;
    world->solves++;
    if (world->fails && world->fails(place, label.m))
        return FAIL(STATUS_FAILED, "it is lost");
    *frequency = (Frequency){true_mode(world, place, label.m), 1e-12};
    return STATUS_OK;
}

static Status fit(Atlas *atlas, Domain domain, World *world) {
    const SolveLookup lookup = {give_bound, NULL, give_mode, give_soundness, world};
    const Request request = {.scalarizes = world->scalarizes,
                             .tolerance = TOLERANCE,
                             .mode_tolerance = TOLERANCE,
                             .most_order = 48,
                             .n_modes = 1};
    *atlas = (Atlas){.domain = domain, .n_modes = 1, .modes = {{.label = {.l = 2, .m = 2}}}};
    TRY(edge_find(&request, lookup, &atlas->domain, &atlas->notes));
    return mode_fit(atlas, &request, lookup, atlas->modes, &world->jump);
}

static double sample_spin(const Domain *domain, int j) {
    return domain->least_spin + (domain->most.spin - domain->least_spin) * j / (SPINS - 1);
}

/* It frees the atlas. */
static void assert_holds_everywhere(Atlas *atlas, const World *world) {
    const Domain *domain = &atlas->domain;
    assert_true(atlas->modes->error <= TOLERANCE);
    for (int j = 0; j < SPINS; j++)
        for (int i = 0; i < ALPHAS; i++) {
            const double spin = sample_spin(domain, j);
            const Place place = {domain_edge(domain, spin) * ((double)i / (ALPHAS - 1)), spin};
            assert_true(is_truly_sound(world, place));
            for (int m = 2; m >= (domain->mirrored ? -2 : 2); m -= 4) {
                const double complex found = atlas_frequency(atlas, atlas->modes, m, place);
                assert_near(cabs(found - true_mode(world, place, m)), 0, atlas->modes->error);
            }
        }
    arena_free(&atlas->arena);
}

/* The number that follows these words in the last error. */
static double advised(const char *words) {
    const char *advice = strstr(status_message(), "A domain that avoids that has");
    assert_non_null(advice);
    assert_non_null(strstr(advice, words));
    return strtod(strstr(advice, words) + strlen(words), NULL);
}

UNIT_TEST(the_edge_and_the_error_hold_everywhere) {
    for (int k = 0; k < 2; k++) {
        Atlas atlas;
        World world = {0};
        assert_ok(fit(&atlas, k ? RANGE : BOTH_SENSES, &world));
        for (int j = 0; j < SPINS; j++) {
            const double spin = sample_spin(&atlas.domain, j);
            const double edge = domain_edge(&atlas.domain, spin);
            const double most = fmin(0.2, 0.9 * true_bound(&world, spin));
            assert_true(edge <= most && edge > 0.99 * most);
        }
        assert_int_equal(atlas.notes.count, 0);
        assert_holds_everywhere(&atlas, &world);
    }
}

UNIT_TEST(an_onset_is_crossed_and_an_unsound_band_is_not) {
    for (int k = 0; k < 2; k++) {
        Atlas atlas;
        World world = {.scalarizes = true};
        assert_ok(fit(&atlas, k ? RANGE : BOTH_SENSES, &world));
        assert_near(domain_onset(&atlas.domain, 0.37), true_onset(&world, 0.37),
                    atlas.domain.onset_error);
        assert_true(domain_edge(&atlas.domain, 0) == 0.2);
        assert_true(domain_edge(&atlas.domain, 0.8) > true_onset(&world, 0.8) + 0.025);
        assert_true(notes_mention(&atlas.notes, "not hyperbolic"));
        assert_holds_everywhere(&atlas, &world);
    }
}

static bool fails_at_two_corners(Place place, int m) {
    return m == 2 && place.spin == 0.95 && (place.alpha_m2 == 0 || place.alpha_m2 > 0.0953 - 1e-9);
}

UNIT_TEST(bad_points_are_replaced) {
    for (int k = 0; k < 2; k++) {
        Atlas atlas;
        World world = {.fails = fails_at_two_corners};
        Domain domain = k ? RANGE : BOTH_SENSES;
        domain.most.alpha_m2 = 0.0953;
        assert_ok(fit(&atlas, domain, &world));
        assert_true(notes_mention(&atlas.notes, "solves failed"));
        assert_holds_everywhere(&atlas, &world);
    }
}

static bool fails_when_strong(Place place, int m) {
    return m == 2 && place.alpha_m2 > 0.17;
}

static bool fails_when_fast(Place place, int m) {
    return m == 2 && place.spin > 0.9;
}

UNIT_TEST(a_bad_region_fails_on_the_first_lattice_and_the_advice_works) {
    for (int k = 0; k < 4; k++) {
        Atlas atlas;
        World world = {.fails = k % 2 ? fails_when_fast : fails_when_strong};
        Domain domain = k / 2 ? RANGE : BOTH_SENSES;
        assert_int_equal(fit(&atlas, domain, &world), STATUS_FAILED);
        arena_free(&atlas.arena);
        assert_true(world.solves < 100 && strstr(status_message(), "it is lost"));
        assert_true(world.jump.alpha_m2 == 0);
        if (strstr(status_message(), "has alpha_m2"))
            domain.most.alpha_m2 = advised("alpha_m2 = ");
        else
            domain.most.spin = advised(domain.mirrored ? "spin = " : " to ");
        domain.least_spin = domain.mirrored ? -domain.most.spin : domain.least_spin;
        assert_true(domain.most.alpha_m2 > 0.1 && domain.most.spin > 0.6);
        assert_ok(fit(&atlas, domain, &world));
        assert_holds_everywhere(&atlas, &world);
    }
}

static bool fails_at_the_opposite_m(Place place, int m) {
    return m == -2 && place.spin > 0.5;
}

UNIT_TEST(a_range_needs_no_opposite_m) {
    Atlas atlas;
    World world = {.fails = fails_at_the_opposite_m};
    assert_int_equal(fit(&atlas, BOTH_SENSES, &world), STATUS_FAILED);
    assert_non_null(strstr(status_message(), "with a range of spins"));
    arena_free(&atlas.arena);
    assert_ok(fit(&atlas, RANGE, &world));
    assert_null(atlas_find_mode(&atlas, (Label){.l = 2, .m = -2}));
    assert_holds_everywhere(&atlas, &world);
}

UNIT_TEST(a_kink_fails_early_and_is_found) {
    Atlas atlas;
    World world = {.kink = 0.01};
    Domain domain = BOTH_SENSES;
    assert_int_equal(fit(&atlas, domain, &world), STATUS_FAILED);
    arena_free(&atlas.arena);
    assert_non_null(strstr(status_message(), "the mode polar,2,"));
    assert_true(strstr(status_message(), "at alpha_m2 = 0.05") ||
                strstr(status_message(), "at alpha_m2 = 0.06"));
    assert_null(strstr(status_message(), "orders are 48"));
    assert_near(world.jump.alpha_m2, 0.06, 0.01);
    domain.most.alpha_m2 = advised("alpha_m2 = ");
    assert_ok(fit(&atlas, domain, &world));
    assert_holds_everywhere(&atlas, &world);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_edge_and_the_error_hold_everywhere),
        cmocka_unit_test(an_onset_is_crossed_and_an_unsound_band_is_not),
        cmocka_unit_test(bad_points_are_replaced),
        cmocka_unit_test(a_bad_region_fails_on_the_first_lattice_and_the_advice_works),
        cmocka_unit_test(a_range_needs_no_opposite_m),
        cmocka_unit_test(a_kink_fails_early_and_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
