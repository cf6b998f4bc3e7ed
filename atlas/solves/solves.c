#include "atlas/solves/solves.h"

#include "atlas/solves/outcomes.h"
#include "core/base/text.h"

#include <stdio.h>
#include <string.h>

/* The solver's default, with which an atlas shares its holes with studies and other atlases. */
static const double HOLE_TOLERANCE = 1e-8;
/* The solves' errors should be a small part of the atlas's. Where rounding keeps a mode from the
 * first share, the second will do. */
static const double SOLVE_SHARE = 0.1, SECOND_MODE_SHARE = 0.3;
/* Enough to tell whether a hole is sound, and within reach of most that are not. */
static const double SOUNDNESS_TOLERANCE = 1e-6;
/* A family's onset and end do not depend on its holes, and the first tells which way it sets out.
 */
static const char ONSET_FAMILY[] = " sign=1 points=1";

Status solves_add(Solves *solves, const char *name, Solve **solve) {
    *solve = arena_alloc(&solves->arena, 1, sizeof **solve);
    TRY(arena_status(&solves->arena));
    **solve = (Solve){.next = solves->first, .status = STATUS_PENDING};
    (void)snprintf((*solve)->name, SOLVE_NAME_SIZE, "%s", name);
    solves->first = *solve;
    return STATUS_OK;
}

Status solves_settle(Solve *solve, Status status, const char *detail) {
    char *copy = arena_alloc(&solve->arena, strlen(detail) + 1, 1);
    TRY(arena_status(&solve->arena));
    solve->detail = memcpy(copy, detail, strlen(detail) + 1);
    solve->status = status;
    return STATUS_OK;
}

/* `asked` has the name, and what that says. */
static Status find(Solves *solves, const Solve *asked, Solve **found) {
    Solve *solve = solves->first;
    while (solve && strcmp(solve->name, asked->name) != 0)
        solve = solve->next;
    if (!solve) {
        TRY(solves_add(solves, asked->name, &solve));
        solves->n_wanted++;
    }
    *found = solve;
    solve->kind = asked->kind;
    solve->place = asked->place;
    solve->label = asked->label;
    if (solve->status == STATUS_OK && solve->detail) {
        TRY(solves->read(solves->request, solve));
        solve->detail = NULL;
    }
    if (solve->status == STATUS_OK || solve->status == STATUS_PENDING)
        return solve->status;
    return FAIL(solve->status, "the atlas needs the %s, and has none: %s", solve->name,
                solve->detail);
}

/* Twelve digits hide the rounding of one machine or another. */
static Status look_up_bound(void *context, double spin, Bound *bound) {
    Solves *solves = context;
    Solve asked = {.kind = SOLVE_FAMILY, .place = {0, spin}}, *solve = NULL;
    text_append(asked.name, SOLVE_NAME_SIZE, "family spin=%.12g%s", spin,
                solves->request->scalarizes ? ONSET_FAMILY : "");
    TRY(find(solves, &asked, &solve));
    *bound = solve->bound;
    return STATUS_OK;
}

static Status find_hole_within(Solves *solves, Place place, double tolerance, Solve **solve) {
    Solve asked = {.kind = SOLVE_HOLE, .place = place};
    const bool bald = solves->request->scalarizes && place.alpha_m2 == 0;
    text_append(asked.name, SOLVE_NAME_SIZE, "hole alpha_m2=%.12g spin=%.12g tol=%.3g%s",
                place.alpha_m2, place.spin, tolerance, bald ? " bald=true" : "");
    return find(solves, &asked, solve);
}

/* Where rounding keeps a hole from its share of the tolerance, one that meets the tolerance itself
 * will do. */
static Status find_hole(Solves *solves, Place place, Solve **solve) {
    const double tolerance = solves->request->tolerance;
    const Status status =
        find_hole_within(solves, place, fmin(HOLE_TOLERANCE, SOLVE_SHARE * tolerance), solve);
    return status == STATUS_FAILED ? find_hole_within(solves, place, tolerance, solve) : status;
}

static Status look_up_hole(void *context, Place place, const Sample **sample) {
    Solve *solve = NULL;
    TRY(find_hole(context, place, &solve));
    *sample = solve->sample;
    return STATUS_OK;
}

static Status judge_once(const Solves *solves, Solve *hole) {
    if (!hole->judged)
        TRY(outcome_is_sound(hole->sample, solves->request->n_modes > 0, &hole->sound));
    hole->judged = true;
    return STATUS_OK;
}

/* Hair that is sourced exists up to its bound, so there a failure says nothing of the hole. */
static Status look_up_soundness(void *context, Place place, bool *sound) {
    Solves *solves = context;
    Solve *hole = NULL;
    const Status status = find_hole_within(solves, place, SOUNDNESS_TOLERANCE, &hole);
    *sound = status == STATUS_FAILED && !solves->request->scalarizes;
    if (status != STATUS_OK)
        return status == STATUS_NO_SOLUTION ? STATUS_OK : status_unless_failed(status);
    TRY(judge_once(solves, hole));
    *sound = hole->sound;
    return STATUS_OK;
}

static Status find_mode(Solves *solves, const Solve *hole, Label label, double share,
                        Solve **solve) {
    Solve asked = {.kind = SOLVE_MODE, .place = hole->place, .label = label};
    text_append(asked.name, SOLVE_NAME_SIZE, "mode%s mode=%s mode_tol=%.3g",
                strchr(hole->name, ' '), LABEL_TEXT(label, ','),
                share * solves->request->mode_tolerance);
    return find(solves, &asked, solve);
}

/* No neighbour may stand in for a hole that is not hyperbolic. */
static Status look_up_mode(void *context, Place place, Label label, Frequency *frequency) {
    Solves *solves = context;
    Solve *hole = NULL, *solve = NULL;
    TRY(find_hole(solves, place, &hole));
    Status status = find_mode(solves, hole, label, SOLVE_SHARE, &solve);
    if (status == STATUS_FAILED) {
        TRY(judge_once(solves, hole));
        status = hole->sound ? find_mode(solves, hole, label, SECOND_MODE_SHARE, &solve)
                             : FAIL(STATUS_NO_SOLUTION, "the %s is not hyperbolic", hole->name);
    }
    TRY(status);
    *frequency = solve->frequency;
    return STATUS_OK;
}

SolveLookup solves_lookup(Solves *solves) {
    return (SolveLookup){look_up_bound, look_up_hole, look_up_mode, look_up_soundness, solves};
}

void solves_free(Solves *solves) {
    for (Solve *solve = solves->first; solve; solve = solve->next)
        arena_free(&solve->arena);
    arena_free(&solves->arena);
}
