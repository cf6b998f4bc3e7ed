#include "solver/continuation/step_control.h"

#include "solver/continuation/tuning.h"

Stepper stepper_from(BranchPoint point) {
    return (Stepper){
        .point = point, .previous = point.tangent, .next_length = INFINITY, .longest = INFINITY};
}

/* Near the end failures are slow, and it is known well enough once so short a step fails. */
static bool hopeless(const Stepper *stepper, double length, double target) {
    const double change = length * fabs(point_slope(&stepper->point)),
                 position = point_parameter(&stepper->point);
    if (stepper->point.tangent.regularity > REGULARITY_NEAR_END)
        return length < LEAST_STEP * point_longest_step(&stepper->point);
    if (stepper->point.tangent.regularity < 0 && point_watches_ellipticity(&stepper->point) &&
        point_is_far_from(&stepper->point, target))
        return true;
    const bool close = fabs(target - position) < NEAR_TARGET_SHARE * fabs(position);
    const double share =
        stepper->point.tangent.regularity < 0 ? LEAST_SHARE_PAST_BOUND : LEAST_SHARE_NEAR_END;
    return change < (close ? LEAST_SHARE_NEAR_TARGET : share) * fabs(position);
}

/* The length to try in place of a step that passed the target or a fold, or 0 if it
 * passed neither. */
static double shorter_length(const Stepper *stepper, const BranchPoint *next, double target) {
    const double position = point_parameter(&stepper->point), slope = point_slope(&stepper->point),
                 length = next->length;
    const double new_position = point_parameter(next);
    const double new_slope = point_slope(next);
    if ((target - position) * (target - new_position) <= 0 && target != position)
        return TARGET_APPROACH * length * (target - position) / (new_position - position);
    const double short_enough = FOLD_SHARE * fabs(position);
    if (slope * new_slope >= 0 || length * fmax(fabs(slope), fabs(new_slope)) <= short_enough)
        return 0;
    const double to_fold = length * slope / (slope - new_slope);
    return FOLD_MARGIN * to_fold * fabs(slope) < short_enough ? fmin(2 * to_fold, length / 2)
                                                              : FOLD_APPROACH * to_fold;
}

static void accept(Stepper *stepper, const BranchPoint *next, bool landing, bool first_attempt) {
    stepper->folded = point_slope(&stepper->point) * point_slope(next) < 0;
    stepper->landed = landing;
    stepper->previous = stepper->point.tangent;
    if (landing && stepper->behind) {
        *stepper->behind = stepper->point;
        stepper->point = *next;
        return;
    }
    point_free(&stepper->point);
    stepper->point = *next;
    const double growth = next->iterations <= EASY_ITERATIONS
                              ? EASY_GROWTH
                              : (next->iterations <= FAIR_ITERATIONS ? FAIR_GROWTH : HARD_GROWTH);
    stepper->next_length =
        next->length * (first_attempt ? growth : fmin(growth, GROWTH_AFTER_RETRY));
    stepper->steps++;
}

/* Tries to step onto the target, which lies about `length` ahead. It must be on this side of any
 * fold, and at least as regular as `least_regularity`. */
static Status try_landing(Stepper *stepper, double target, double length, double least_regularity) {
    const Condition arrival = condition_fix(stepper->point.parameter, target);
    BranchPoint next;
    const Status status = point_step(&stepper->point, length, &arrival, &next);
    if (status != STATUS_OK)
        return status_unless_failed(status);
    if (point_slope(&stepper->point) * point_slope(&next) > 0 &&
        next.tangent.regularity >= least_regularity)
        accept(stepper, &next, true, true);
    else
        point_free(&next);
    return STATUS_OK;
}

/* One step that takes no heed of the target, unless it passes it. `length` becomes 0 if the step
 * is taken, and otherwise the next length to try. */
static Status try_step(Stepper *stepper, double target, bool first_attempt, double *length) {
    BranchPoint next;
    TRY(point_step(&stepper->point, *length, NULL, &next));
    const double position = point_parameter(&stepper->point);
    const double share = (target - position) / (point_parameter(&next) - position);
    *length = shorter_length(stepper, &next, target);
    if (*length == 0) {
        accept(stepper, &next, false, first_attempt);
        return STATUS_OK;
    }
    point_free(&next);
    if (share > 0 && share <= 1)
        TRY(try_landing(stepper, target, share * next.length, -INFINITY));
    return STATUS_OK;
}

static bool meets_resonance(const BranchPoint *point, double failed_length) {
    return point_is_mixed(point) && point->tangent.regularity > REGULARITY_NEAR_END &&
           failed_length < RESONANCE_STEP * point_longest_step(point);
}

/* Shorter steps would only creep into the resonance that a step has met. */
static Status step_across(Stepper *stepper, double target, double planned) {
    const double first = fmax(planned, point_length_of_share(&stepper->point, ROUGH_LEAST_SHARE));
    stepper->point.tangent.rough = true;
    for (size_t i = 0; i < sizeof ROUGH_RETRIES / sizeof *ROUGH_RETRIES; i++) {
        double length = ROUGH_RETRIES[i] * first;
        const Status status = try_step(stepper, target, i == 0, &length);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK && (length == 0 || stepper->landed))
            return STATUS_OK;
    }
    return FAIL(STATUS_FAILED, "no step got past a resonance");
}

Status stepper_step(Stepper *stepper, double target) {
    if (stepper->steps >= MOST_STEPS)
        return FAIL(STATUS_FAILED, "it took %d steps", MOST_STEPS);
    double length =
        fmin(fmin(stepper->next_length, stepper->longest), point_longest_step(&stepper->point));
    /* Where a rotating branch loses smoothness depends a little on the steps taken. A shortcut to
     * the target therefore leaves no trace if it fails, and every problem meets the same end. */
    const double distance =
        (target - point_parameter(&stepper->point)) / point_slope(&stepper->point);
    if (distance >= 0 && distance <= length && stepper->point.tangent.regularity > 0)
        TRY(try_landing(stepper, target, distance, 0));
    if (stepper->point.tangent.rough && !stepper->landed)
        return step_across(stepper, target, length);
    for (int attempt = 0; length > 0 && !stepper->landed; attempt++) {
        if (attempt == MOST_ATTEMPTS)
            return FAIL(STATUS_FAILED, "no step succeeded");
        const Status status = try_step(stepper, target, attempt == 0, &length);
        TRY(status_unless_failed(status));
        if (status == STATUS_FAILED && meets_resonance(&stepper->point, length))
            return step_across(stepper, target, length);
        if (status == STATUS_FAILED && hopeless(stepper, length, target))
            return status;
        if (status == STATUS_FAILED)
            length *= SHRINK_AFTER_FAILURE;
    }
    return STATUS_OK;
}
