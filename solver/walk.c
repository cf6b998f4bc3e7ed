#include "solver/walk.h"

#include "solver/regularity.h"

enum { MOST_STEPS = 400, MOST_ATTEMPTS = 30 };

/* A turning point is passed in a step that changes the steered quantity by less than this share. */
static const double TURN_SHARE = 2e-5;

Walk walk_from(Station station) {
    return (Walk){.station = station,
                  .previous = station.bearing,
                  .next_length = INFINITY,
                  .longest = INFINITY};
}

/* Near the end failures are slow, and it is known well enough once so short a step fails. */
static bool hopeless(const Walk *walk, double length, double target) {
    const double change = length * fabs(walk_slope(walk)), position = walk_position(walk);
    if (walk->station.bearing.regularity > REGULARITY_NEAR_END)
        return length < 1e-6 * station_reach(&walk->station);
    const bool close = fabs(target - position) < 1e-3 * fabs(position);
    const double share = walk->station.bearing.regularity < 0 ? 7e-3 : 5e-4;
    return change < (close ? 2e-5 : share) * fabs(position);
}

/* The length to try in place of a step that passed the target or a turning point, or 0 if it
 * passed neither. */
static double shorter_length(const Walk *walk, const Bearing *after, double length, double target,
                             bool landing) {
    const Quantity steered = walk->station.quantity;
    const double position = walk_position(walk), slope = walk_slope(walk);
    const double new_position = after->at.value[steered], new_slope = after->rate.value[steered];
    if (!landing && (target - position) * (target - new_position) < 0)
        return 0.9 * length * (target - position) / (new_position - position);
    if (slope * new_slope >= 0)
        return 0;
    if (landing)
        return length / 2;
    const double short_enough = TURN_SHARE * fabs(position);
    if (length * fmax(fabs(slope), fabs(new_slope)) <= short_enough)
        return 0;
    const double to_turn = length * slope / (slope - new_slope);
    return 4 * to_turn * fabs(slope) < short_enough ? fmin(2 * to_turn, length / 2) : 0.9 * to_turn;
}

static void accept(Walk *walk, const Station *next, bool landing, bool first_attempt) {
    walk->turned = walk_slope(walk) * next->bearing.rate.value[next->quantity] < 0;
    walk->landed = landing;
    walk->previous = walk->station.bearing;
    station_free(&walk->station);
    walk->station = *next;
    const double growth = next->iterations <= 3 ? 2 : (next->iterations <= 5 ? 1.4 : 0.9);
    walk->next_length = next->length * (first_attempt ? growth : fmin(growth, 1.1));
    walk->steps++;
}

Status walk_on(Walk *walk, double target) {
    if (walk->steps >= MOST_STEPS)
        return FAIL(STATUS_FAILED, "it took %d steps", MOST_STEPS);
    double length = fmin(fmin(walk->next_length, walk->longest), station_reach(&walk->station));
    const Condition arrival = condition_fix(walk->station.quantity, target);
    const double distance = (target - walk_position(walk)) / walk_slope(walk);
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        const bool landing = distance >= 0 && distance <= length;
        if (landing)
            length = distance;
        Station next;
        const Status status =
            station_step(&walk->station, length, landing ? &arrival : NULL, &next);
        if (status == STATUS_SYSTEM || (status != STATUS_OK && hopeless(walk, length, target)))
            return status;
        if (status != STATUS_OK) {
            length *= 0.4;
            continue;
        }
        const double shorter = shorter_length(walk, &next.bearing, length, target, landing);
        if (shorter == 0) {
            accept(walk, &next, landing, attempt == 0);
            return STATUS_OK;
        }
        station_free(&next);
        length = shorter;
    }
    return FAIL(STATUS_FAILED, "no step succeeded");
}
