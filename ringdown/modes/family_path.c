#include "ringdown/modes/family_path.h"

#include "core/spacetime/kerr.h"
#include "ringdown/modes/sharpen.h"
#include "solver/continuation/step_control.h"
#include "solver/discretisation/radial_nodes.h"
#include "solver/equations/hair.h"
#include "solver/problems/branch_start.h"

#include <cblas.h>
#include <string.h>

/* A cubic through holes this far apart, in α/M² and Q/M, is as good as the mesh that follows a
 * label. Far along a family they may be a share of the length apart. */
static const double SPACING = 0.08, SPACING_SHARE = 0.15;

/* Each step covers at most this share of what is left, so that none passes the hole. */
static const double APPROACH = 0.6;

/* The walk has arrived if the hole lies this close to its tangent, for a share of the distance
 * left and for the error of its coarse grids. */
static const double ARRIVAL_ANGLE = 0.15, ARRIVAL_SLACK = 1e-3;

enum { INTERPOLATION_POINTS = 4 };

static Place place_of(const Quantities *quantities) {
    return (Place){quantities->value[QUANTITY_STRENGTH_M], quantities->value[QUANTITY_HAIR]};
}

typedef struct {
    FamilyPath *path;
    Place latest, goal;
    double field_unit; /* a sharp coupling's branches lie this much closer in their hair */
} Walk;

/* A branch can run far back from its onset, and there it is the ratio of two strengths that counts.
 */
static double unit_between(const FamilyPath *path, Place a, Place b) {
    const double strength = sqrt(fabs(a.strength_m * b.strength_m));
    return path->unit * (strength < fabs(path->onset) ? fabs(path->onset) / strength : 1);
}

static double size_of(Place change, double unit) {
    return hypot(change.strength_m * unit, change.hair);
}

static double distance(const Walk *walk, Place a, Place b) {
    return size_of((Place){a.strength_m - b.strength_m, a.hair - b.hair},
                   unit_between(walk->path, a, b));
}

/* `state` is NULL for Kerr. */
static Status record(Walk *walk, const State *state, Place place) {
    FamilyPath *path = walk->path;
    const Background *hole = path->hole;
    if (path->count == MOST_PATH_HOLES)
        return FAIL(STATUS_FAILED, "it does not arrive at this hole");
    State *solved = &path->solved[path->count];
    TRY(series_init(&solved->series, hole->state->series.grid, hole->physics->n_fields,
                    path->arena));
    if (state)
        TRY(series_interpolate(&state->series, &solved->series));
    else
        kerr_fill(hole->spin, &solved->series);
    solved->parameters =
        state ? state->parameters : background_kerr(hole, place.strength_m).parameters;
    path->length[path->count] =
        state ? family_path_end(path) + distance(walk, place, walk->latest) : 0;
    path->place[path->count++] = walk->latest = place;
    return STATUS_OK;
}

static bool has_arrived(const Walk *walk, const Stepper *stepper) {
    const Place rate = place_of(&stepper->point.tangent.rate), at = walk->latest;
    const double left = distance(walk, at, walk->goal);
    const double unit = unit_between(walk->path, at, walk->goal),
                 ahead = left / size_of(rate, unit);
    const Place miss = {at.strength_m + ahead * rate.strength_m - walk->goal.strength_m,
                        (at.hair + ahead * rate.hair - walk->goal.hair) / walk->field_unit};
    /* Two holes alone would give a straight line, and the metric starts as a parabola. */
    const double within = walk->path->count > 1 ? stepper->longest : SPACING / 8;
    return left <= fmin(within, point_longest_step(&stepper->point)) &&
           size_of(miss, unit) <= ARRIVAL_ANGLE * left + ARRIVAL_SLACK;
}

static Status advance(Walk *walk, Stepper *stepper) {
    for (bool first = walk->path->onset == 0;; first = false) {
        const BranchPoint *point = &stepper->point;
        const Place place = place_of(&point->tangent.at);
        if (!first && distance(walk, place, walk->goal) > 0)
            TRY(record(walk, &point->solver->system.state, place));
        stepper->longest = fmax(SPACING, SPACING_SHARE * family_path_end(walk->path));
        if (has_arrived(walk, stepper))
            return STATUS_OK;
        stepper->longest = fmin(stepper->longest, APPROACH * distance(walk, place, walk->goal));
        /* The solver's own measure of a step can be the shorter one. */
        stepper->longest /= fmax(
            1, size_of(place_of(&point->tangent.rate), unit_between(walk->path, place, place)));
        TRY(stepper_step(stepper, NAN));
    }
}

static Status walk_from_kerr(Walk *walk, const Theory *theory, Observer observer,
                             Stepper *stepper) {
    FamilyPath *path = walk->path;
    const double spin = path->hole->spin;
    Route route = {theory, spin, hole_rotation(path->hole), .observer = observer};
    if (hair_origin(theory) == HAIR_DETACHED)
        return FAIL(STATUS_FAILED, "in this theory no hole with hair branches off Kerr");
    if (theory_scalarizes(theory)) {
        route.nodes = radial_nodes(&path->hole->state->series, hair_field(theory), 0).most;
        route.sign = walk->goal.strength_m < 0 ? -1 : 1;
    }
    TRY(branch_start(&route, (Target){QUANTITY_STRENGTH_M, walk->goal.strength_m}, walk->goal.hair,
                     &stepper->point));
    *stepper = stepper_from(stepper->point);
    path->onset = route.onset.strength_m;
    TRY(record(walk, NULL, (Place){path->onset, 0}));
    TRY(advance(walk, stepper));
    return record(walk, path->hole->state, walk->goal);
}

Status family_path_trace(FamilyPath *path, const Background *hole, bool exact, Observer observer,
                         Arena *arena) {
    path->exact = exact;
    path->observer = observer;
    path->arena = arena;
    path->hole = hole;
    path->count = 0;
    const Theory theory = hole_theory(hole);
    path->unit = theory_coupling_unit(&theory);
    if (background_is_bald(hole)) {
        path->onset = background_strength(hole);
        path->length[path->count++] = 0;
        return STATUS_OK;
    }
    TRY(series_copy(&hole->state->series, &path->between.series, arena));
    Walk walk = {path, .goal = {background_strength(hole), hole->hair},
                 .field_unit = fmin(1, fmax(theory_field_unit(&theory), fabs(hole->hair)))};
    Stepper stepper = {0};
    const Status status = walk_from_kerr(&walk, &theory, observer, &stepper);
    point_free(&stepper.point);
    if (status == STATUS_FAILED || status == STATUS_NO_SOLUTION)
        return FAIL(STATUS_FAILED, "the family from Kerr at this spin gives no label: %s",
                    status_message());
    return status;
}

/* Lagrange's polynomial through the nearest solved holes. Sums of the unknowns keep the temperature
 * even over the horizon, and the axis regular. */
static void interpolate(FamilyPath *path, double length) {
    const int points = path->count < INTERPOLATION_POINTS ? path->count : INTERPOLATION_POINTS;
    int first = 0;
    while (first + points < path->count && path->length[first + points / 2] < length)
        first++;
    State *sum = &path->between;
    const size_t size = series_size(&sum->series);
    memset(sum->series.values, 0, size * sizeof(double));
    sum->parameters = (Parameters){.value = {0}};
    for (int i = first; i < first + points; i++) {
        double weight = 1;
        for (int j = first; j < first + points; j++)
            if (j != i)
                weight *= (length - path->length[j]) / (path->length[i] - path->length[j]);
        cblas_daxpy((int)size, weight, path->solved[i].series.values, 1, sum->series.values, 1);
        cblas_daxpy(MAX_PARAMETERS, weight, path->solved[i].parameters.value, 1,
                    sum->parameters.value, 1);
    }
    series_update(&sum->series);
}

/* Solves for the hole that lies as far along the chord of its step as the interpolated one does. */
static Status correct(FamilyPath *path, double length, Background *background) {
    int k = 1;
    while (k < path->count - 1 && path->length[k] < length)
        k++;
    const Place from = path->place[k - 1], to = path->place[k];
    const double chord = path->length[k] - path->length[k - 1];
    const double by_strength =
        (to.strength_m - from.strength_m) * pow(unit_between(path, from, to), 2) / chord;
    const double by_hair = (to.hair - from.hair) / chord;
    const Condition along = {{{[QUANTITY_STRENGTH_M] = by_strength, [QUANTITY_HAIR] = by_hair}},
                             by_strength * background_strength(background) +
                                 by_hair * background->hair};
    TRY(sharpen_guess(path->hole, along, &path->between, path->observer, &path->corrected,
                      path->arena));
    return background_init(background, path->hole->physics, &path->corrected);
}

Status family_path_at(FamilyPath *path, double length, Background *background) {
    if (length <= 0) {
        const double size = (length - family_path_start(path)) / path->unit;
        *background = background_kerr(path->hole, copysign(size, path->onset));
        return STATUS_OK;
    }
    interpolate(path, length);
    TRY(background_init(background, path->hole->physics, &path->between));
    return path->exact && length < family_path_end(path) ? correct(path, length, background)
                                                         : STATUS_OK;
}
