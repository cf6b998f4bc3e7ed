#include "ringdown/modes/backgrounds.h"

/* A spin below this is rounding. */
static const double LEAST_SPIN = 1e-13;

/* A fine spectral solution has no better one, so it is compared with itself on this share of its
 * nodes. That overstates its error. */
static const double COARSER_SHARE = 0.85;

/* Kerr's modes converge fastest at the largest stretch. Hair draws the best one towards the
 * horizon, as it does the solution's own. */
static const double LEAST_CLOSE_STRETCH = 0.15, LEAST_STRETCH = 0.35, MOST_STRETCH = 0.8;

/* A massive hole's own stretch also serves its far field, so the mesh goes by its depth instead. */
static const double LENGTH_PER_DEPTH = 6.4;

static Status coarsen(const State *fine, State *coarser, Arena *arena) {
    Grid grid = fine->series.grid;
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++)
        grid.along[d].n = (int)ceil(COARSER_SHARE * grid.along[d].n);
    *coarser = *fine;
    TRY(series_init(&coarser->series, grid, fine->series.n_fields, arena));
    return series_interpolate(&fine->series, &coarser->series);
}

/* Kerr of the same spin and strength is the same hole, and would measure only rounding. */
static Status add_version(Backgrounds *hole, const State *state) {
    Background *version = &hole->version[hole->n_versions];
    TRY(background_init(version, hole->background.physics, state));
    const double distance =
        fabs(version->spin - hole->background.spin) +
        fabs(background_strength(version) - background_strength(&hole->background));
    hole->n_versions += version->state || distance > LEAST_SPIN;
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
    hole->depth = 0;
    if (hole->background.state && background_scalar_mass(&hole->background) > 0)
        TRY(near_zone_depth(&state->series, &hole->depth, arena));
    hole->parameter_error = INFINITY;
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
    return theory_of_hole(theory_of_physics(background->physics), background->physics,
                          &background->parameters, background->mass);
}

Condition hole_rotation(const Background *background) {
    return fabs(background->spin) < LEAST_SPIN ? condition_fix(QUANTITY_OMEGA_H, 0)
                                               : condition_fix(QUANTITY_SPIN, background->spin);
}

bool backgrounds_static(const Backgrounds *hole) {
    return fabs(hole->background.spin) < LEAST_SPIN;
}

static double own_stretch(const Background *background) {
    return background->state->series.grid.along[ALONG_X].stretch / background_length(background);
}

double backgrounds_close_stretch(const Backgrounds *hole) {
    const double own = own_stretch(&hole->background);
    return fmax(LEAST_CLOSE_STRETCH, fmin(2 * own, sqrt(own)));
}

double backgrounds_stretch(const Backgrounds *hole) {
    const Background *background = &hole->background;
    if (!background->state)
        return MOST_STRETCH;
    if (hole->depth > 0)
        return fmax(LEAST_CLOSE_STRETCH, fmin(MOST_STRETCH, LENGTH_PER_DEPTH * hole->depth /
                                                                background_length(background)));
    return fmax(LEAST_STRETCH, fmin(MOST_STRETCH, sqrt(own_stretch(background))));
}
