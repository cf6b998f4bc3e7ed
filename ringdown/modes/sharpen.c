#include "ringdown/modes/sharpen.h"

#include "solver/adaptivity/resolution.h"
#include "solver/problems/nonlinear.h"

#include <stdlib.h>

/* The grid is adapted at a tail that is well clear of rounding, and then extended until the tail
 * should have fallen by these factors, in x and in θ. */
static const double CLEAR_TAIL = 1e-12, LAST_GAIN[] = {3000, 100};
enum { MOST_ROUNDS = 4 };

/* Each version has other nodes, and so other rounding. */
static const double VERSION_STRETCH[MOST_VERSIONS] = {0.93, 1.07};
enum { VERSION_EXTRA_NODES = 1 };

/* Two holes are the same if their hair agrees to this. */
static const double SAME_HAIR = 1e-3;

static Status solve(const Background *like, Condition condition, const State *guess, Grid grid,
                    Observer observer, State *state, Arena *arena) {
    if (!resolution_affordable(grid))
        return FAIL(STATUS_FAILED, "it would take a %dx%d grid", grid.along[ALONG_X].n,
                    grid.along[ALONG_THETA].n);
    const Theory theory = hole_theory(like);
    Nonlinear equations = {&theory, {hole_rotation(like), condition}, observer, NULL};
    for (int k = STRENGTH + 1; k < theory.physics.n_parameters; k++) {
        const Target target = target_of_parameter(&theory, k);
        equations.conditions[BORDER_STRENGTH + k] = condition_fix(target.quantity, target.value);
    }
    const Method method = nonlinear_method(&equations);
    return method.solve(method.self, guess, grid, (Effort){.tolerance = 0}, state, arena);
}

Status sharpen_guess(const Background *like, Condition condition, const State *guess,
                     Observer observer, State *state, Arena *arena) {
    return solve(like, condition, guess, guess->series.grid, observer, state, arena);
}

/* With the strength and spin of `like`. */
static Status move_to(Grid grid, const Background *like, Observer observer, State *state,
                      Arena *arena) {
    const State guess = *state;
    return solve(like, condition_fix(QUANTITY_STRENGTH_M, background_strength(like)), &guess, grid,
                 observer, state, arena);
}

static Status adapt(const Background *hole, Observer observer, State *state, Arena *arena) {
    Grid grid;
    *state = *hole->state;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const AxisSpec before = state->series.grid.along[ALONG_X];
        TRY(resolution_choose(&state->series, CLEAR_TAIL, &grid));
        TRY(move_to(grid, hole, observer, state, arena));
        if (grid.along[ALONG_X].stretch == before.stretch &&
            abs(grid.along[ALONG_X].n - before.n) <= 1)
            break;
    }
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        if (grid.along[d].n > 1) {
            const double excess = resolution_tail(&state->series, d) / CLEAR_TAIL;
            grid.along[d].n +=
                resolution_extra_nodes(&state->series, d, fmax(1, excess * LAST_GAIN[d]));
        }

    return move_to(grid, hole, observer, state, arena);
}

static Status add_version(const Backgrounds *hole, Observer observer, Backgrounds *sharper,
                          State *state, Arena *arena) {
    const int k = sharper->n_versions++;
    *state = *sharper->background.state;
    Grid grid = state->series.grid;
    grid.along[ALONG_X].stretch *= VERSION_STRETCH[k];
    grid.along[ALONG_X].n += VERSION_EXTRA_NODES;
    grid.along[ALONG_THETA].n += grid.along[ALONG_THETA].n > 1 ? k * VERSION_EXTRA_NODES : 0;
    const Background *like = k < hole->n_versions ? &hole->version[k] : &hole->background;
    TRY(move_to(grid, like, observer, state, arena));
    sharper->parameter_error +=
        fabs(like->spin - hole->background.spin) +
        fabs(background_strength(like) / background_strength(&hole->background) - 1);
    return background_init(&sharper->version[k], like->physics, state);
}

Status sharpen_hole(const Backgrounds *hole, Observer observer, Backgrounds *sharper,
                    Arena *arena) {
    const Background *before = &hole->background, *after = &sharper->background;
    State *states = arena_alloc(arena, 1 + MOST_VERSIONS, sizeof *states);
    TRY(arena_status(arena));
    TRY(adapt(before, observer, states, arena));
    *sharper = (Backgrounds){.depth = hole->depth};
    TRY(background_init(&sharper->background, before->physics, states));
    if (fabs(after->hair - before->hair) > SAME_HAIR)
        return FAIL(STATUS_FAILED, "the solver finds another hole with this strength and spin");
    for (int k = 1; k <= MOST_VERSIONS; k++)
        TRY(add_version(hole, observer, sharper, &states[k], arena));
    return STATUS_OK;
}
