#include "ringdown/modes/backgrounds.h"

#include "solver/problems/solve.h"

/* A spin below this is rounding. */
static const double LEAST_SPIN = 1e-13;

/* A fine spectral solution has no better one, so it is compared with itself on this share of its
 * nodes. That overstates its error. */
static const double COARSER_SHARE = 0.85;

/* Kerr's modes converge fastest at the largest stretch. Hair draws the best one towards the
 * horizon, as it does the solution's own. */
static const double LEAST_STRETCH = 0.35, MOST_STRETCH = 0.8;

/* The solver reaches the first for most holes, and the last near the end of a family. */
static const double SHARP_TOLERANCES[] = {1e-12, 1e-11, 1e-10};

/* Two holes are the same if their charges agree to this, in units of the mass. */
static const double SAME_CHARGE = 1e-5;

static Status coarsen(const State *fine, State *coarser, Arena *arena) {
    Grid grid = fine->series.grid;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        grid.along[d].n = (int)ceil(COARSER_SHARE * grid.along[d].n);
    *coarser = *fine;
    TRY(series_init(&coarser->series, grid, fine->series.n_fields, arena));
    return series_interpolate(&fine->series, &coarser->series);
}

/* Kerr of the same spin is the same hole, and would measure only rounding. */
static Status add_version(Backgrounds *hole, const State *state) {
    Background *version = &hole->version[hole->n_versions];
    TRY(background_init(version, hole->background.physics, state));
    hole->n_versions += version->state || fabs(version->spin - hole->background.spin) > LEAST_SPIN;
    return STATUS_OK;
}

Status backgrounds_init(Backgrounds *hole, const Solution *solution, Arena *arena) {
    const Physics *physics = &solution->physics;
    const bool has_reference = solution->n_refined > REFINED_REFERENCE;
    const State *state = has_reference ? &solution->refined[REFINED_REFERENCE] : &solution->best;
    TRY(background_init(&hole->background, physics, state));
    if (solution->regularity <= 0)
        return FAIL(STATUS_FAILED,
                    "this hole is past its regularity bound, where the equations are no longer "
                    "hyperbolic, so it has no modes to give");
    hole->sharpened = false;
    hole->n_versions = 0;
    if (has_reference) {
        TRY(coarsen(state, &hole->coarser, arena));
        return add_version(hole, &hole->coarser);
    }
    for (int k = 0; k < REFINED_REFERENCE; k++)
        TRY(add_version(hole, &solution->refined[k]));
    return STATUS_OK;
}

Theory hole_theory(const Background *background) {
    return theory_of_hole(theory_find(background->physics->theory), background->physics,
                          &background->parameters, background->mass);
}

static Status solve_again(const Background *background, double tolerance, Observer observer,
                          Solution *solution, Arena *arena) {
    const Theory theory = hole_theory(background);
    const Metric guess = state_metric(background->state, background->physics);
    Problem problem = problem_default(&theory);
    problem.strength = (Target){QUANTITY_STRENGTH_M, background_strength(background)};
    problem.rotation = (Rotation){ROTATION_SPIN, background->spin};
    problem.accuracy.tolerance = tolerance;
    problem.guess = (Guess){&guess, background->state};
    const Status status = solve_hole(&problem, observer, solution, arena);
    return status == STATUS_NO_SOLUTION ? STATUS_FAILED : status;
}

static Status sharpen_to(const Backgrounds *hole, double tolerance, Observer observer,
                         Backgrounds *sharper, Arena *arena) {
    const Background *before = &hole->background, *after = &sharper->background;
    Solution *solutions = arena_alloc(arena, 1 + (size_t)hole->n_versions, sizeof *solutions);
    TRY(arena_status(arena));
    TRY(solve_again(before, tolerance, observer, solutions, arena));
    TRY(backgrounds_init(sharper, solutions, arena));
    sharper->sharpened = true;
    if (fabs(after->hair - before->hair) > SAME_CHARGE)
        return FAIL(STATUS_FAILED, "the solver finds another hole with this strength and spin");
    for (int k = 0; k < hole->n_versions; k++) {
        Solution *moved = &solutions[1 + k];
        TRY(solve_again(&hole->version[k], tolerance, observer, moved, arena));
        TRY(add_version(sharper, &moved->best));
    }
    return STATUS_OK;
}

Status backgrounds_sharpen(const Backgrounds *hole, Observer observer, Backgrounds *sharper,
                           Arena *arena) {
    for (size_t k = 0; k < sizeof SHARP_TOLERANCES / sizeof *SHARP_TOLERANCES; k++) {
        const Status status = sharpen_to(hole, SHARP_TOLERANCES[k], observer, sharper, arena);
        if (status != STATUS_FAILED)
            return status;
    }
    return FAIL(STATUS_FAILED,
                "the hole's own error moves it by more than the tolerance, and the hole cannot be "
                "solved more accurately: %s",
                status_message());
}

bool backgrounds_static(const Backgrounds *hole) {
    return fabs(hole->background.spin) < LEAST_SPIN;
}

double backgrounds_stretch(const Backgrounds *hole) {
    const Background *background = &hole->background;
    if (!background->state)
        return MOST_STRETCH;
    const double own = background->state->series.grid.along[ALONG_X].stretch;
    return fmax(LEAST_STRETCH, fmin(MOST_STRETCH, sqrt(own / background_length(background))));
}
