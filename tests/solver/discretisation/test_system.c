/* The discrete Jacobian against differences of the residual, and the solves that use it. */
#include "solver/newton/newton.h"
#include "tests/unit.h"

#include <gsl/gsl_rng.h>
#include <string.h>

static const Grid GRIDS[] = {{SCHEME_SPECTRAL, {{12, 0, 3}, {6, 0, 0.8}}},
                             {SCHEME_UNIFORM, {{15, 6, 0}, {7, 4, 0}}}};

/* A smooth state off every solution, with conditions that involve every quantity. */
static Solver *rough_solver(const Theory *theory, Grid grid) {
    Solver *solver = NULL;
    assert_ok(solver_create(theory, grid, &solver));
    System *system = &solver->system;
    system_set_kerr(system, 0.5);
    double *values = system->state.series.values;
    for (size_t i = FIELD_MATTER * system->points; i < system->field_size; i++)
        values[i] = 0.3 * values[i % system->points];
    system->state.parameters = (Parameters){.value = {0.3, 0.2, 0.1, 0.15, 0.25, 0.05}};
    for (int c = 0; c < system->n_border; c++)
        for (int i = 0; i < QUANTITIES; i++)
            system->conditions[c].weight.value[i] = sin(1 + i * (1 + 3 * c));
    return solver;
}

static void assert_jacobian(Solver *solver) {
    System *system = &solver->system;
    const double h = 1e-8;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    double *direction = arena_reals(&solver->arena, system->size);
    for (size_t i = 0; i < system->size; i++)
        direction[i] = gsl_rng_uniform(random) - 0.5;
    gsl_rng_free(random);
    assert_ok(bordered_update(&solver->bordered));
    system_apply(system, direction, solver->step);
    system_move(system, h, direction);
    system_residual(system, solver->residual);
    system_move(system, -2 * h, direction);
    system_residual(system, solver->trial);
    for (size_t i = 0; i < system->size; i++)
        assert_near(solver->step[i], (solver->residual[i] - solver->trial[i]) / (2 * h),
                    1e-4 * (1 + fabs(solver->step[i])));

    assert_ok(bordered_solve(&solver->bordered, 1e-12, solver->step));
    for (size_t i = 0; i < system->size; i++)
        assert_near(solver->step[i], direction[i], 1e-6);
}

UNIT_TEST(jacobian_matches_differences_and_is_inverted) {
    for (int t = 0; t < N_THEORIES; t++)
        for (int g = 0; g < 2; g++) {
            Theory theory = THEORIES[t];
            for (int k = 0; k < theory.physics.n_functions; k++)
                assert_ok(function_set_formula(&theory.physics.function[k], "F", "exp(psi)"));
            Solver *solver = rough_solver(&theory, GRIDS[g]);
            assert_jacobian(solver);
            solver_free(solver);
        }
}

UNIT_TEST(a_state_that_is_not_finite_is_a_failure) {
    Solver *solver = rough_solver(theory_find("general-relativity"), GRIDS[0]);
    solver->system.state.series.values[20] = NAN;
    assert_int_equal(newton_solve(solver, (NewtonGoal){1e-8, 0, 10, 0.1}, NULL), STATUS_FAILED);
    assert_non_null(strstr(status_message(), "not finite"));
    solver_free(solver);
}

/* The same hole, named by its α/M² and then by ψ at its pole. */
UNIT_TEST(the_value_at_the_pole_can_close_the_system) {
    Theory theory = *theory_find("scalar-gauss-bonnet");
    assert_ok(function_set_formula(theory.physics.function, "F", "psi"));
    const NewtonGoal goal = {1e-12, 0, 20, 0.1};
    Solver *solver = NULL;
    assert_ok(solver_create(&theory, GRIDS[0], &solver));
    System *system = &solver->system;
    system_set_kerr(system, 0.5);
    system->conditions[0] = condition_fix(QUANTITY_SPIN, 0.5);
    system->conditions[1] = condition_fix(QUANTITY_STRENGTH_M, 0.1);
    assert_ok(newton_solve(solver, goal, NULL));
    Jet pole[MAX_FIELDS];
    series_at(&system->state.series, 0, 0, pole);
    system_set_kerr(system, 0.5);
    system->conditions[1] = condition_fix(QUANTITY_POLE, pole[FIELD_MATTER].u);
    assert_ok(newton_solve(solver, goal, NULL));
    assert_near(system_quantities(system).value[QUANTITY_STRENGTH_M], 0.1, 1e-10);
    solver_free(solver);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jacobian_matches_differences_and_is_inverted),
        cmocka_unit_test(the_value_at_the_pole_can_close_the_system),
        cmocka_unit_test(a_state_that_is_not_finite_is_a_failure)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
