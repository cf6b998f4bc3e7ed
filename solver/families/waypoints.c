#include "solver/families/waypoints.h"

#include "solver/equations/hair.h"
#include "solver/families/tuning.h"

#include <cblas.h>
#include <float.h>
#include <string.h>

Status waypoints_add(void *context, const BranchPoint *point) {
    Waypoints *waypoints = context;
    const System *system = &point->solver->system;
    if (!waypoints->at)
        waypoints->at = arena_alloc_raw(&waypoints->arena, MOST_WAYPOINTS, sizeof(Waypoint));
    TRY(arena_status(&waypoints->arena));
    if (waypoints->count == MOST_WAYPOINTS)
        return FAIL(STATUS_FAILED, "the family took %d steps", MOST_WAYPOINTS);
    waypoints->theory = system->theory;
    waypoints->parameter = point->parameter;
    waypoints->observer = point->solver->observer;
    Waypoint *added = &waypoints->at[waypoints->count++];
    *added = (Waypoint){system->state, .coupled = point->solver->bordered.coupled,
                        .tangent = point->tangent};
    memcpy(added->conditions, system->conditions, sizeof added->conditions);
    return series_copy(&system->state.series, &added->state.series, &waypoints->arena);
}

void waypoints_reverse(Waypoints *waypoints) {
    Waypoint *at = waypoints->at;
    while (waypoints->count > 0 && (at[waypoints->count - 1].tangent.regularity < 0 ||
                                    at[waypoints->count - 1].tangent.ellipticity <= 0))
        waypoints->count--;
    for (int i = 0, j = waypoints->count - 1; i < j; i++, j--) {
        const Waypoint kept = at[i];
        at[i] = at[j];
        at[j] = kept;
    }
}

static double value_at(const Waypoints *waypoints, int index, Quantity quantity) {
    return waypoints->at[index].tangent.at.value[quantity];
}

void waypoints_end_at(Waypoints *waypoints, double value) {
    while (waypoints->count > 2 && waypoints->at[waypoints->count - 2].tangent.ellipticity <= 0)
        waypoints->count--;
    const double from = value_at(waypoints, waypoints->count - 2, waypoints->parameter),
                 to = value_at(waypoints, waypoints->count - 1, waypoints->parameter);
    waypoints->last_share = fmin(1, fmax(DBL_EPSILON, (value - from) / (to - from)));
}

/* The change that counts as 1 on the way from one waypoint to the next. That is the whole range, or
 * less if a logarithmic axis shows the change better. */
static double unit_of(const Waypoints *waypoints, int index, Quantity quantity, bool logarithmic) {
    double least = INFINITY, most = -INFINITY;
    for (int i = 0; i < waypoints->count; i++) {
        least = fmin(least, value_at(waypoints, i, quantity));
        most = fmax(most, value_at(waypoints, i, quantity));
    }
    if (!(most > least))
        return INFINITY;
    const double by_ratio = fabs(log(most / least) * value_at(waypoints, index, quantity));
    return logarithmic ? fmin(most - least, by_ratio) : most - least;
}

void waypoints_measure(Waypoints *waypoints) {
    const Quantity axes[] = {waypoints->parameter, QUANTITY_HAIR};
    /* Such a strength is never zero, and may span decades. */
    const bool logarithmic =
        waypoints->parameter != QUANTITY_SPIN && hair_origin(waypoints->theory) != HAIR_SOURCED;
    for (int i = 0; i + 1 < waypoints->count; i++) {
        Waypoint *from = &waypoints->at[i];
        double unit[2], change[2];
        for (int k = 0; k < 2; k++) {
            unit[k] = unit_of(waypoints, i, axes[k], logarithmic && k == 0);
            change[k] =
                (value_at(waypoints, i + 1, axes[k]) - value_at(waypoints, i, axes[k])) / unit[k];
        }
        const double length = hypot(change[0], change[1]);
        for (int k = 0; k < 2; k++)
            from->forward.value[axes[k]] = change[k] / unit[k] / length;
        from[1].length = from->length + length;
    }
}

static Status load(const Waypoints *waypoints, const Waypoint *waypoint, Grid grid,
                   Solver **solver) {
    TRY(solver_create(waypoints->theory, grid, solver));
    (*solver)->observer = waypoints->observer;
    (*solver)->bordered.coupled = waypoint->coupled;
    memcpy((*solver)->system.conditions, waypoint->conditions, sizeof waypoint->conditions);
    return solver_load(*solver, &waypoint->state);
}

/* `to` has the state's grid. */
static void move_towards(State *state, const State *to, double share) {
    const int size = (int)series_size(&state->series);
    cblas_dscal(size, 1 - share, state->series.values, 1);
    cblas_daxpy(size, share, to->series.values, 1, state->series.values, 1);
    series_update(&state->series);
    for (int k = 0; k < MAX_PARAMETERS; k++)
        state->parameters.value[k] +=
            share * (to->parameters.value[k] - state->parameters.value[k]);
    state->omega_h += share * (to->omega_h - state->omega_h);
}

Status waypoints_hole(const Waypoints *waypoints, double length, Solver **solver) {
    const Waypoint *from = waypoints->at, *last = from + waypoints->count - 1;
    while (from < last && from[1].length <= length)
        from++;
    if (from->tangent.rough || (from < last && from->length < length && from[1].tangent.rough))
        return FAIL(STATUS_FAILED, "the holes there are not elliptic, and no grid resolves them");
    if (from == last || from->length == length)
        return load(waypoints, from, from->state.series.grid, solver);
    TRY(load(waypoints, from, from[1].state.series.grid, solver));
    System *system = &(*solver)->system;
    const double ahead = length - from->length;
    move_towards(&system->state, &from[1].state, ahead / (from[1].length - from->length));
    system->conditions[CONDITION_MOVING] =
        (Condition){from->forward, quantities_dot(&from->forward, &from->tangent.at) + ahead};
    return newton_solve(*solver, BETWEEN_GOAL, NULL);
}
