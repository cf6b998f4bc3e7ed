#include "sensitivities/response/ends.h"

#include "sensitivities/response/tuning.h"
#include "solver/regularity/ellipticity.h"
#include "solver/regularity/regularity.h"

#include <math.h>
#include <string.h>

const char *const END_REASONS[END_KINDS] = {[END_FOLD] =
                                                "its branch turns back, and the slope has a pole",
                                            [END_SINGULAR] = "its horizon stops being regular"};

Mark mark_of(const CarriedHole *hole) {
    const System *system = &hole->solver->system;
    return (Mark){fabs(hole->psi_infinity),
                  {[END_FOLD] = 1 / hypot(1, hole->slope),
                   [END_SINGULAR] = regularity(hole->theory, &system->state).least}};
}

Status is_elliptic(const CarriedHole *hole, bool *elliptic) {
    double least = 1;
    if (hole->response.ntheta > 1)
        TRY(ellipticity(hole->theory, &hole->solver->system.state, &least));
    *elliptic = least > 0;
    return STATUS_OK;
}

void trail_add(Trail *trail, Mark mark) {
    memmove(trail->mark + 1, trail->mark, (TRAIL_LENGTH - 1) * sizeof mark);
    trail->mark[0] = mark;
    trail->count += trail->count < TRAIL_LENGTH;
}

/* How many of the latest marks have a margin that falls steadily towards zero. */
static int falling(const Trail *trail, EndKind kind) {
    int count = 1;
    while (count < trail->count && trail->mark[count - 1].margin[kind] > 0 &&
           trail->mark[count].margin[kind] > trail->mark[count - 1].margin[kind])
        count++;
    return count;
}

/* Lagrange's polynomial through these marks, at a margin of zero. */
static double extrapolate(const Mark *mark, int count, EndKind kind) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
        double term = mark[i].distance - mark->distance;
        for (int j = 0; j < count; j++)
            if (j != i)
                term *= mark[j].margin[kind] / (mark[j].margin[kind] - mark[i].margin[kind]);
        sum += term;
    }
    return mark->distance + sum;
}

/* A margin may vanish as a square root, so the line through two marks can reach twice too far. Two
 * extrapolations from short steps agree even if both are wrong, so the way left counts as error. */
static End end_of_kind(const Trail *trail, EndKind kind) {
    const int count = falling(trail, kind);
    const double here = trail->mark->distance;
    if (count < 2)
        return (End){kind, INFINITY, INFINITY};
    const double linear = extrapolate(trail->mark, 2, kind);
    const double curved = extrapolate(trail->mark, count < 3 ? count : 3, kind);
    End end = {kind, (here + linear) / 2, linear - here};
    if (count == TRAIL_LENGTH && curved > here)
        end = (End){kind, curved,
                    curved - here + fabs(curved - extrapolate(trail->mark + 1, 3, kind))};
    if (trail->mark->margin[kind] > END_MOST_MARGIN[kind])
        end.error = INFINITY;
    return end;
}

End trail_end(const Trail *trail) {
    End nearest = end_of_kind(trail, 0);
    for (EndKind kind = 1; kind < END_KINDS; kind++) {
        const End end = end_of_kind(trail, kind);
        nearest = end.distance < nearest.distance ? end : nearest;
    }
    return nearest;
}
