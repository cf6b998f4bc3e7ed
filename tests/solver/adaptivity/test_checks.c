/* Each check fires on a solution that is spoiled in its own way, and stops it being a success. */
#include "solver/adaptivity/checks.h"
#include "solver/adaptivity/refine.h"
#include "solver/problems/nonlinear.h"
#include "solver/problems/solve.h"
#include "tests/unit.h"

#include <string.h>

static Problem problem;
static Arena arena;
static Solution hole;

static int solve(void **unused) {
    (void)unused;
    problem = problem_default(theory_find("scalar-gauss-bonnet"));
    (void)function_set_named(problem.theory.physics.function, coupling_find("gaussian"), 3);
    problem.strength = (Target){QUANTITY_STRENGTH_M, 0.9};
    problem.rotation = (Rotation){ROTATION_SPIN, 0.3};
    return (int)solve_hole(&problem, (Observer){0}, &hole, &arena);
}

static int release(void **unused) {
    (void)unused;
    arena_free(&arena);
    return 0;
}

typedef double Spoiler(int field, double x, double theta);

/* Judges the one check alone, since a fault seldom trips only one. */
static void assert_fires(int check, Spoiler *spoiler) {
    State spoiled = hole.best;
    Series *series = &spoiled.series;
    assert_ok(series_copy(&hole.best.series, series, &arena));
    double *value = series->values;
    for (int k = 0; k < series->n_fields; k++)
        for (int i = 0; i < series->nx; i++)
            for (int j = 0; j < series->ntheta; j++)
                *value++ += 1e-4 * spoiler(k, series->axis[ALONG_X].nodes[i],
                                           series->axis[ALONG_THETA].nodes[j]);
    series_update(series);
    Checks all, alone = {0};
    assert_ok(checks_measure(&problem.theory, &spoiled, &all));
    alone.value[check] = all.value[check];
    assert_int_equal(checks_judge(&alone, hole.error), STATUS_FAILED);
    assert_non_null(strstr(status_message(), CHECK_NAMES[check]));
}

/* Even about the horizon, 1 there, and falling as 1/ρ. */
static double decay(double x) {
    return (1 - x) / (1 - x + x * x);
}

static double bump_in_l(int field, double x, double theta) {
    return field == FIELD_L ? pow(decay(x) * (1 - decay(x)) * sin(theta), 2) : 0;
}

/* The false solution: it satisfies the equation for m, but not m = l on the axis. */
static double rescaled_m(int field, double x, double theta) {
    (void)theta;
    return field == FIELD_M && x < 1;
}

static double hot_equator(int field, double x, double theta) {
    return field == FIELD_F ? pow(decay(x), 3) * pow(sin(theta), 2) : 0;
}

static double more_hair(int field, double x, double theta) {
    (void)theta;
    return field == FIELD_MATTER ? decay(x) * (1 - decay(x)) * 10 : 0;
}

UNIT_TEST(a_true_solution_passes) {
    for (int i = 0; i < CHECK_COUNT; i++)
        assert_true(hole.checks.value[i] > 0 && hole.checks.value[i] < 1e-7);
}

UNIT_TEST(constraints) {
    assert_fires(CHECK_CONSTRAINTS, bump_in_l);
}
UNIT_TEST(axis) {
    assert_fires(CHECK_AXIS, rescaled_m);
}
UNIT_TEST(temperature_spread) {
    assert_fires(CHECK_TEMPERATURE_SPREAD, hot_equator);
}
UNIT_TEST(smarr) {
    assert_fires(CHECK_SMARR, more_hair);
}

static void violated_constraint(const KernelPoint *point, double *out) {
    theory_find("scalar-gauss-bonnet")->diagnostics(point, out);
    out[DIAGNOSTIC_MIXED] += 1e-4;
}

/* Newton's method converges and the error estimate is content, so only the checks can object. */
UNIT_TEST(a_failed_check_is_never_a_success) {
    Theory wrong = problem.theory;
    wrong.diagnostics = violated_constraint;
    Nonlinear equations = {
        .theory = &wrong,
        .conditions = {condition_fix(QUANTITY_SPIN, 0.3), condition_fix(QUANTITY_STRENGTH_M, 0.9)}};
    const Method method = nonlinear_method(&equations);
    Solution solution = {.physics = wrong.physics};
    assert_int_equal(
        refine_solution(&method, &problem.accuracy, &hole.best, NULL, &solution, &arena),
        STATUS_FAILED);
    if (!strstr(status_message(), "fails the check"))
        fail_msg("%s", status_message());
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_true_solution_passes),
                                       cmocka_unit_test(constraints),
                                       cmocka_unit_test(axis),
                                       cmocka_unit_test(temperature_spread),
                                       cmocka_unit_test(smarr),
                                       cmocka_unit_test(a_failed_check_is_never_a_success)};
    return cmocka_run_group_tests(tests, solve, release);
}
