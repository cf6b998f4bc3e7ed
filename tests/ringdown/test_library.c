/* What only a caller of the library can see: the guards against spurious modes, and its manners. */
#include "ringdown/eigen/spectrum.h"
#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/modes/mode.h"
#include "ringdown/modes/neighbourhood.h"
#include "solver/problems/solve.h"
#include "solver/settings/theory_settings.h"
#include "tests/unit.h"

#include <pthread.h>
#include <string.h>

static const Label FUNDAMENTAL = {MODE_POLAR, 2, 2, 0};

static Solution static_hole_in(Settings theory, double alpha_m2, Arena *arena) {
    Problem problem;
    assert_ok(theory_settings_read(theory, &problem));
    problem.strength = (Target){QUANTITY_STRENGTH_M, alpha_m2};
    problem.rotation = (Rotation){ROTATION_SPIN, 0};
    Solution solution;
    assert_ok(solve_hole(&problem, (Observer){0}, &solution, arena));
    return solution;
}

static Solution static_hole(double alpha_m2, Arena *arena) {
    return static_hole_in((Settings){0}, alpha_m2, arena);
}

/* Takes Schwarzschild's l = 2 eigenvalue nearest to the shift through the checks. */
static Status judge(Complex shift, double radius, Estimate *estimate) {
    Arena arena = {0};
    const Solution solution = static_hole(0, &arena);
    Backgrounds hole;
    assert_ok(backgrounds_init(&hole, &solution, &arena));
    const Mesh mesh = {{0, 1, 2, 2, 0, false}, 16, 0.8, 0.8, .gauge = USUAL_GAUGE};
    Pencil pencil;
    Spectrum spectrum;
    assert_ok(pencil_init(&pencil, &hole.background, mesh, &arena));
    assert_ok(spectrum_near(&pencil, shift, 20, &spectrum, &arena));
    assert_true(spectrum.count > 0);
    *estimate = (Estimate){.mesh = mesh, .pair = spectrum.pair[0]};
    const Status status =
        converge(&hole, (Goal){1e-6, radius, false}, (Observer){0}, estimate, &arena);
    arena_free(&arena);
    return status;
}

UNIT_TEST(a_physical_mode_passes_both_checks) {
    Estimate estimate;
    assert_ok(judge(0.37 - 0.09 * I, INFINITY, &estimate));
    assert_near(cabs(estimate.pair.omega - (0.37367168 - 0.08896232 * I)), 0, 1e-7);
    assert_true(estimate.gauge_violation < 1e-6 && estimate.gauge_shift < 1e-7);
}

UNIT_TEST(a_change_of_gauge_is_refused_because_it_moves) {
    Estimate estimate;
    assert_int_equal(judge(0.23 - 0.43 * I, INFINITY, &estimate), STATUS_FAILED);
    assert_true(estimate.fault == FAULT_SPURIOUS && estimate.gauge_violation < 1e-4);
    assert_non_null(strstr(status_message(), "moves"));
}

UNIT_TEST(a_mode_off_the_gauge_condition_is_refused) {
    Estimate estimate;
    assert_int_equal(judge(0.12 - 0.29 * I, INFINITY, &estimate), STATUS_FAILED);
    assert_int_equal(estimate.fault, FAULT_SPURIOUS);
    assert_non_null(strstr(status_message(), "violates"));
}

UNIT_TEST(refinement_stops_once_it_leaves_its_radius) {
    Estimate estimate;
    assert_int_equal(judge(0.37 - 0.09 * I, 1e-12, &estimate), STATUS_FAILED);
    assert_int_equal(estimate.fault, FAULT_STRAYS_BY_NODES);
}

/* The last mesh takes the hole's own series, and not its near zone. */
UNIT_TEST(a_light_scalars_mode_does_not_move_with_the_contour) {
    Arena arena = {0};
    const Solution solution =
        static_hole_in((Settings){&(Setting){"mu_m", "0.1"}, 1}, 0.15, &arena);
    Backgrounds hole;
    Mode mode;
    assert_ok(backgrounds_init(&hole, &solution, &arena));
    assert_ok(ringdown_mode(&solution, FUNDAMENTAL, 1e-7, (Observer){0}, &mode, &arena));
    const Sector sector = mode.estimate.mesh.sector;
    const Mesh meshes[] = {{sector, 20, 1, 1.2, USUAL_GAUGE, 0.5 + 0.3 * I, 4, 2},
                           {sector, 20, 2, 0.5, USUAL_GAUGE, 0.1 + 0.4 * I, 10, 0.5},
                           {sector, 20, 1.2, 0.7, USUAL_GAUGE, 0.2 + 0.5 * I, 0, 0}};
    for (size_t k = 0; k < sizeof meshes / sizeof *meshes; k++) {
        Neighbourhood near;
        assert_ok(neighbourhood_find(&hole.background, meshes[k], mode.kerr, &near, &arena));
        Estimate other = {.mesh = near.mesh, .pair = near.pair};
        assert_ok(converge(&hole, (Goal){1e-7, INFINITY, false}, (Observer){0}, &other, &arena));
        assert_near(cabs(other.pair.omega - mode.frequency), 0, 5e-8);
    }
    arena_free(&arena);
}

UNIT_TEST(speeds_that_cannot_be_computed_are_no_loss_of_hyperbolicity) {
    Arena arena = {0};
    const Solution solution = static_hole(0.05, &arena);
    Backgrounds hole;
    assert_ok(backgrounds_init(&hole, &solution, &arena));
    assert_ok(hyperbolicity_check(&hole.background));
    solution.best.series.coefficients[1] = NAN;
    assert_int_equal(hyperbolicity_check(&hole.background), STATUS_FAILED);
    assert_non_null(strstr(status_message(), "cannot be computed"));
    arena_free(&arena);
}

static Status cancel_in(void *phase, Progress progress) {
    char text[PROGRESS_TEXT_SIZE];
    progress.describe(progress.work, text);
    return strstr(text, *(const char **)phase) ? FAIL(STATUS_CANCELLED, "cancelled") : STATUS_OK;
}

UNIT_TEST(every_phase_can_be_cancelled) {
    Arena arena = {0};
    const Solution solution = static_hole(0.05, &arena);
    const char *phases[] = {"grid", "following", "refining", "checking"};
    for (size_t k = 0; k < sizeof phases / sizeof *phases; k++) {
        Mode mode;
        const Observer observer = {.report = cancel_in, .context = (void *)&phases[k]};
        assert_int_equal(ringdown_mode(&solution, FUNDAMENTAL, 1e-4, observer, &mode, &arena),
                         STATUS_CANCELLED);
    }
    arena_free(&arena);
}

typedef struct {
    const Solution *solution;
    Status status;
    Mode mode;
} Job;

static void *work(void *context) {
    Job *job = context;
    Arena arena = {0};
    job->status =
        ringdown_mode(job->solution, FUNDAMENTAL, 1e-4, (Observer){0}, &job->mode, &arena);
    arena_free(&arena);
    return NULL;
}

UNIT_TEST(threads_get_the_same_digits) {
    enum { THREADS = 2 };
    Arena arena = {0};
    const Solution solution = static_hole(0.05, &arena);
    Job alone = {.solution = &solution}, jobs[THREADS] = {alone, alone};
    pthread_t threads[THREADS];
    (void)work(&alone);
    for (int k = 0; k < THREADS; k++)
        assert_int_equal(pthread_create(&threads[k], NULL, work, &jobs[k]), 0);
    for (int k = 0; k < THREADS; k++) {
        assert_int_equal(pthread_join(threads[k], NULL), 0);
        assert_ok(jobs[k].status);
        assert_near(cabs(jobs[k].mode.frequency - alone.mode.frequency), 0, 1e-12);
    }
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_physical_mode_passes_both_checks),
        cmocka_unit_test(a_change_of_gauge_is_refused_because_it_moves),
        cmocka_unit_test(a_mode_off_the_gauge_condition_is_refused),
        cmocka_unit_test(refinement_stops_once_it_leaves_its_radius),
        cmocka_unit_test(a_light_scalars_mode_does_not_move_with_the_contour),
        cmocka_unit_test(speeds_that_cannot_be_computed_are_no_loss_of_hyperbolicity),
        cmocka_unit_test(every_phase_can_be_cancelled),
        cmocka_unit_test(threads_get_the_same_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
