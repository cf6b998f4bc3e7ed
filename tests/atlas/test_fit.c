/* The edge and the series of a mode, from closed forms in place of solves. */
#include "atlas/fit/edge.h"
#include "atlas/fit/modes_fit.h"
#include "tests/unit.h"

#include <string.h>

enum { SPINS = 101, ALPHAS = 31 };

static double true_bound(double spin) {
    return 0.05 + 0.18 * sqrt(1 - spin * spin);
}

static Status give_bound(void *context, double spin, Bound *bound) {
    (void)context;
    *bound = (Bound){true_bound(spin), 1e-7, false};
    return STATUS_OK;
}

/* As a mode does, it depends on the signs of m and of the spin only through their product. */
static double complex true_mode(Place place, int m, double kink) {
    const double complex kerr = 1 / (2.5 + 0.6 * I - 0.4 * m * place.spin);
    return kerr * cos(4 * place.alpha_m2) + kink * fabs(place.alpha_m2 - 0.06);
}

static Status give_mode(void *context, Place place, Label label, Frequency *frequency) {
    *frequency = (Frequency){true_mode(place, label.m, *(const double *)context), 1e-12};
    return STATUS_OK;
}

static Status fit(Atlas *atlas, double kink) {
    const SolveLookup lookup = {.bound = give_bound, .mode = give_mode, .context = &kink};
    const Request request = {.mode_tolerance = 1e-7, .most_order = 24};
    *atlas = (Atlas){.n_modes = 1, .modes = {{.label = {.l = 2, .m = 2}}}};
    atlas->domain = (Domain){.most = {0.2, 0.95}, .least_spin = -0.95, .mirrored = 1};
    TRY(edge_find(lookup, &atlas->domain, &atlas->notes));
    return mode_fit(atlas, &request, lookup, atlas->modes);
}

UNIT_TEST(the_edge_and_the_error_hold_everywhere) {
    Atlas atlas;
    assert_ok(fit(&atlas, 0));
    assert_true(atlas.modes->error <= 1e-7);
    for (int j = 0; j < SPINS; j++) {
        const double spin = 0.95 * (2.0 * j / (SPINS - 1) - 1);
        const double edge = domain_edge(&atlas.domain, spin);
        const double most = fmin(0.2, 0.9 * true_bound(spin));
        assert_true(edge <= most && edge > 0.99 * most);
        for (int i = 0; i < ALPHAS; i++)
            for (int m = -2; m <= 2; m += 4) {
                const Place place = {edge * ((double)i / (ALPHAS - 1)), spin};
                const double complex found = atlas_frequency(&atlas, atlas.modes, m, place);
                assert_near(cabs(found - true_mode(place, m, 0)), 0, atlas.modes->error);
            }
    }
    arena_free(&atlas.arena);
}

UNIT_TEST(a_kink_fails_and_is_found) {
    Atlas atlas;
    assert_int_equal(fit(&atlas, 0.01), STATUS_FAILED);
    assert_non_null(strstr(status_message(), "the mode polar,2,"));
    assert_true(strstr(status_message(), "alpha_m2 = 0.05") ||
                strstr(status_message(), "alpha_m2 = 0.06"));
    arena_free(&atlas.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_edge_and_the_error_hold_everywhere),
        cmocka_unit_test(a_kink_fails_and_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
