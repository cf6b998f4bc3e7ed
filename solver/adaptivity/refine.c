#include "solver/adaptivity/refine.h"

#include "core/base/keyword.h"
#include "solver/adaptivity/resolution.h"
#include "solver/adaptivity/tuning.h"

#include <math.h>

double accuracy_aim(const Accuracy *accuracy) {
    return fmin(accuracy->tolerance, LOOSEST_AIM);
}

static double wanted_tail(const Accuracy *accuracy) {
    return fmax(COEFFICIENT_NOISE, TAIL_PER_ERROR * accuracy_aim(accuracy));
}

bool refine_grid_will_do(const Accuracy *accuracy, const Series *series) {
    return !accuracy->fixed && accuracy->grid.scheme == SCHEME_SPECTRAL &&
           resolution_largest_tail(series) <= KEPT_GRID_SLACK * wanted_tail(accuracy);
}

Status refine_first_grid(const Accuracy *accuracy, const Series *coarse, Grid *grid) {
    *grid = accuracy->grid;
    if (grid->scheme == SCHEME_UNIFORM) {
        if (!accuracy->fixed) {
            grid->along[ALONG_X].n = PAPER_NX;
            grid->along[ALONG_THETA].n = coarse->ntheta == 1 ? 1 : PAPER_NTHETA;
        }
        return STATUS_OK;
    }
    if (accuracy->fixed)
        return resolution_stretch(coarse, grid);
    return resolution_refine(coarse, wanted_tail(accuracy), grid);
}

static Status finer_grid(const Series *series, const double along[2], double tolerance,
                         Grid *grid) {
    *grid = series->grid;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        AxisSpec *spec = &grid->along[d];
        if (spec->n == 1 || along[d] < fmin(tolerance / 2, along[!d]))
            continue;
        const double gain = fmax(LEAST_REFINEMENT_GAIN, REFINEMENT_MARGIN * along[d] / tolerance);
        if (grid->scheme == SCHEME_UNIFORM) {
            const double growth = fmax(UNIFORM_LEAST_GROWTH, pow(gain, 1.0 / spec->order));
            spec->n = 1 + (int)ceil((spec->n - 1) * fmin(UNIFORM_MOST_GROWTH, growth));
            continue;
        }
        Grid chosen;
        TRY(resolution_choose(series, resolution_tail(series, d) / gain, &chosen));
        spec->stretch = chosen.along[d].stretch;
        spec->n = (int)fmax(spec->n + 1 + (d == ALONG_X),
                            fmin(chosen.along[d].n, SPECTRAL_MOST_GROWTH * spec->n));
    }
    return STATUS_OK;
}

static Status missed(const Accuracy *accuracy, const Solution *best) {
    const Series *series = &best->best.series;
    if (!accuracy->enforced)
        return FAIL(STATUS_FAILED,
                    "the %dx%d grid is too coarse for this hole: the error is about %.1e",
                    series->nx, series->ntheta, best->error);
    const bool unseen = resolution_unseen_mass(&best->best, &best->physics) > 0;
    return FAIL(STATUS_FAILED, "missed %s %g: the error reached is %.1e, on %s %dx%d grid%s",
                KEYWORD("tol"), accuracy->tolerance, best->error,
                accuracy->fixed ? "the given" : "a", series->nx, series->ntheta,
                unseen ? ", which does not reach the Compton length of so light a field" : "");
}

static Status solve_round(const Method *method, const Accuracy *accuracy, const State *coarse,
                          State guess, Grid grid, Solution *solution, double along[2],
                          Arena *arena) {
    const double share = accuracy->enforced ? NEWTON_SHARE : NEWTON_SHARE_ON_GIVEN_GRID;
    const Effort effort = {fmax(LEAST_NEWTON_TOLERANCE, share * accuracy_aim(accuracy)), 0, true};
    TRY(method->solve(method->self, &guess, grid, effort, &solution->best, arena));
    const bool own_choice =
        grid.scheme == SCHEME_SPECTRAL && !accuracy->fixed && !accuracy->distrusted;
    return estimate_errors(method, own_choice ? NULL : coarse, solution, along, arena);
}

static void allow_for_mass(const Accuracy *accuracy, Grid *grid) {
    Grid larger = *grid;
    larger.along[ALONG_X].n = (int)(MASSIVE_FIRST_GROWTH * grid->along[ALONG_X].n);
    if (!accuracy->fixed && grid->scheme == SCHEME_SPECTRAL && resolution_affordable(larger))
        *grid = larger;
}

static int most_setbacks(const Solution *solution) {
    return solution_is_massive(solution) ? MOST_SETBACKS_WITH_MASS : MOST_SETBACKS;
}

Status refine_solution(const Method *method, const Accuracy *accuracy, const State *coarse,
                       const State *guess, Solution *solution, Arena *arena) {
    const double tolerance = accuracy->enforced ? accuracy->tolerance : MEANINGFUL_ERROR;
    Grid grid = guess ? guess->series.grid : accuracy->grid;
    if (!guess) {
        TRY(refine_first_grid(accuracy, &coarse->series, &grid));
        guess = coarse;
        if (physics_lightest_mass(&solution->physics, &coarse->parameters) > 0)
            allow_for_mass(accuracy, &grid);
    }
    Solution closest = {.error = INFINITY};
    for (int round = 0, setbacks = 0; round < MOST_ROUNDS && setbacks < most_setbacks(solution);
         round++) {
        double along[2];
        const Status status = solve_round(method, accuracy, coarse, round ? solution->best : *guess,
                                          grid, solution, along, arena);
        if (status == STATUS_FAILED && round > 0)
            break;
        if (status == STATUS_FAILED)
            return FAIL(status, "no solution was found on the %dx%d grid%s: %s",
                        grid.along[ALONG_X].n, grid.along[ALONG_THETA].n,
                        accuracy->fixed ? ", which may be too coarse" : "", status_message());
        TRY(status);
        if (solution->error <= tolerance)
            return method->check(method->self, solution);
        setbacks += !(solution->error < PROGRESS_RATIO * closest.error);
        if (round == 0 || solution->error < closest.error)
            closest = *solution;
        if (accuracy->fixed)
            break;
        TRY(finer_grid(&solution->best.series, along, tolerance, &grid));
        if (!resolution_affordable(grid))
            break;
    }
    return missed(accuracy, &closest);
}
