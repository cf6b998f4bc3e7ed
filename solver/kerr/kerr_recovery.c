#include "solver/kerr/kerr_recovery.h"

#include "core/measure/surfaces.h"
#include "core/spacetime/kerr.h"
#include "solver/kerr/tuning.h"
#include "solver/problems/guess.h"
#include "solver/problems/nonlinear.h"
#include "solver/problems/tuning.h"

#include <math.h>

typedef struct {
    KerrRecovery *recovery;
    Observer next;
    Arena *arena;
} Recorder;

/* As printed in the paper. It peaks at 8/π³, not at 1. */
static double bump(double x, double theta) {
    const double t = theta / M_PI_2;
    return 256.0 / 27 * pow(x, 3) * (1 - x) * 512 / pow(M_PI, 3) * pow(t * (1 - t), 3);
}

static Status spoil(Series *series, double delta) {
    const double peak = bump(3.0 / 4, M_PI_4);
    if (!(1 + delta * peak > 0))
        return FAIL(STATUS_BAD_INPUT, "%s %g makes f negative: it must be above %.3f",
                    KEYWORD("delta"), delta, -1 / peak);
    const size_t points = series_points(series), ntheta = (size_t)series->ntheta;
    for (size_t p = 0; p < points; p++) {
        const double change = delta * bump(series->axis[ALONG_X].nodes[p / ntheta],
                                           series->axis[ALONG_THETA].nodes[p % ntheta]);
        for (size_t k = FIELD_F; k <= FIELD_L; k++)
            series->values[k * points + p] += log1p(change);
        series->values[FIELD_OMEGA * points + p] *= 1 + change;
    }
    series_update(series);
    return STATUS_OK;
}

static Status first_guess(const Problem *problem, const State *kerr, double delta, State *guess,
                          Arena *arena) {
    Grid grid;
    TRY(refine_first_grid(&problem->accuracy, &kerr->series, &grid));
    if (!problem->accuracy.fixed && grid.along[ALONG_THETA].n < RECOVERY_FEWEST_ANGLES)
        grid.along[ALONG_THETA].n = RECOVERY_FEWEST_ANGLES;
    *guess = (State){.omega_h = kerr->omega_h};
    TRY(series_init(&guess->series, grid, FIELD_MATTER, arena));
    if (!problem->guess.metric) {
        kerr_fill(problem_kerr_spin(problem), &guess->series);
        return spoil(&guess->series, delta);
    }
    Solver *given = NULL;
    TRY(guess_given(problem, &given));
    const Status status = series_interpolate(&given->system.state.series, &guess->series);
    solver_free(given);
    return status;
}

/* The paper fixes Ω_H. Beyond its spins, or from a given guess, that could give the hole of the
 * other branch. The spin names one hole, and at high spin the mass does so more stably. */
static Condition rotation_of_kerr(const Problem *problem) {
    const double spin = problem_kerr_spin(problem);
    const bool given = problem->guess.metric;
    if (spin == 0 || (fabs(spin) <= PAPER_MOST_SPIN && !given))
        return condition_fix(QUANTITY_OMEGA_H, kerr_omega_h(spin));
    return given ? condition_fix(QUANTITY_SPIN, spin)
                 : condition_fix(QUANTITY_INVERSE_MASS, 1 / kerr_mass(spin));
}

static Status record(void *context, Progress progress) {
    const Recorder *recorder = context;
    KerrRecovery *recovery = recorder->recovery;
    const Series *series = progress.iteration ? &progress.iteration->system->state.series : NULL;
    const Series *first = recovery->iterates;
    if (series && series->nx == first->nx && series->ntheta == first->ntheta &&
        recovery->count < RECOVERY_MOST_ITERATES)
        TRY(series_copy(series, &recovery->iterates[recovery->count++], recorder->arena));
    return observer_report(recorder->next, progress);
}

static Status check_branch(const Solution *solution, double spin) {
    const Metric metric = state_metric(&solution->best, &solution->physics);
    Surfaces found;
    surfaces_at_infinity(&metric, &found);
    if (fabs(found.angular_momentum / (found.mass * found.mass) - spin) > OTHER_BRANCH_SPIN)
        return FAIL(STATUS_FAILED, "from this guess the solver fell onto the fast branch");
    return STATUS_OK;
}

Status kerr_recover(const Problem *problem, double delta, Observer observer, KerrRecovery *recovery,
                    Arena *arena) {
    TRY(problem_check(problem));
    TRY(problem_needs_kerr(problem));
    const double spin = problem_kerr_spin(problem);
    const double tail = fmax(LEAST_TAIL, RECOVERY_TAIL_SHARE * accuracy_aim(&problem->accuracy));
    State kerr, guess;
    TRY(guess_kerr_state(spin, tail, &kerr, arena));
    TRY(first_guess(problem, &kerr, delta, &guess, arena));
    *recovery = (KerrRecovery){.solution = {.physics = problem->theory.physics, .regularity = 1},
                               .iterates = {guess.series},
                               .count = 1};
    Recorder recorder = {recovery, observer, arena};
    Nonlinear equations = {&problem->theory,
                           {rotation_of_kerr(problem), condition_fix(QUANTITY_STRENGTH, 0)},
                           {.report = record, .context = &recorder},
                           NULL};
    const Method method = nonlinear_method(&equations);
    TRY(refine_solution(&method, &problem->accuracy, &kerr, &guess, &recovery->solution, arena));
    return check_branch(&recovery->solution, spin);
}
