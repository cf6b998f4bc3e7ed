/* The solver's regularity, from its equations, against the closed form for Gauss–Bonnet gravity. */
#include "core/spacetime/gauss_bonnet_bound.h"
#include "solver/problems/solve.h"
#include "solver/settings/problem_settings.h"
#include "tests/unit.h"

/* Spin-induced hair has its least value in a narrow band, far from the pole and the equator. */
UNIT_TEST(the_least_value_is_found_at_any_latitude) {
    static const char *const strengths[] = {"-1.4", "-2.7", "-2.8"};
    static Problem problem;
    static Solution hole;
    for (size_t k = 0; k < sizeof strengths / sizeof *strengths; k++) {
        const Setting given[] = {
            {"coupling", "gaussian"}, {"spin", "0.9"}, {"alpha_m2", strengths[k]}, {"tol", "1e-5"}};
        Arena arena = {0};
        assert_ok(problem_from_settings((Settings){given, 4}, &problem));
        assert_ok(solve_hole(&problem, (Observer){0}, &hole, &arena));
        const Metric metric = state_metric(&hole.best, &hole.physics);
        assert_near(hole.regularity, gauss_bonnet_regularity(&metric), 2e-4);
        assert_true((hole.regularity < 0) == (k == 2));
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_least_value_is_found_at_any_latitude)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
