#include "solver/continuation/limits.h"

#include "solver/continuation/tuning.h"

#include <math.h>

const char *const LIMIT_REASONS[] = {"none",          "onset",    "singular", "not-elliptic",
                                     "turning-point", "extremal", "unknown",  NULL};

LimitReason limit_reason(SpecialKind kind) {
    static const LimitReason reasons[] = {
        [SPECIAL_TARGET] = LIMIT_NONE,        [SPECIAL_SINGULAR] = LIMIT_REGULARITY,
        [SPECIAL_FOLD] = LIMIT_TURNING_POINT, [SPECIAL_EXTREMAL] = LIMIT_EXTREMAL,
        [SPECIAL_BIFURCATION] = LIMIT_ONSET,  [SPECIAL_MIXED] = LIMIT_ELLIPTICITY,
        [SPECIAL_STALLED] = LIMIT_UNKNOWN};
    return reasons[kind];
}

Limit limit_of_onset(const Bifurcation *onset) {
    if (!onset->solver)
        return (Limit){0};
    const double value =
        onset->at.value[quantity_of_parameter(onset->solver->system.theory, STRENGTH, true)];
    return (Limit){LIMIT_ONSET, value, fmax(onset->share, ONSET_LEAST_SHARE) * fabs(value),
                   onset->at.value[QUANTITY_SPIN] + 0.0, 0};
}

/* The point's own error is that of the parameter. At a fold the others still change, so they are
 * known only to its root. */
static double error_in(Quantity quantity, const SpecialPoint *end, const BranchPoint *last) {
    const Quantities *held = &last->solver->system.conditions[CONDITION_HELD].weight;
    if (quantity == last->parameter)
        return end->error;
    if (held->value[quantity] != 0)
        return 0;
    const double size = fabs(end->at.value[quantity]);
    const double share = end->error / fabs(end->at.value[last->parameter]);
    if (end->kind == SPECIAL_FOLD)
        return sqrt(share) * size;
    const double by_slope =
        end->error * fabs(last->tangent.rate.value[quantity] / point_slope(last));
    return fmax(share * size, by_slope);
}

Limit limit_of_end(const BranchEnd *end, const BranchPoint *last) {
    const bool passed_bound = end->bound.slope * end->sense < 0;
    const SpecialPoint point = passed_bound ? special_bound(&end->bound) : end->point;
    /* Nothing happens to a family where the field at the pole peaks. */
    if (point.kind == SPECIAL_FOLD && last->parameter == QUANTITY_POLE)
        return (Limit){0};
    const Quantity strength = quantity_of_parameter(last->solver->system.theory, STRENGTH, true);
    return (Limit){limit_reason(point.kind), point.at.value[strength],
                   error_in(strength, &point, last), point.at.value[QUANTITY_SPIN] + 0.0,
                   error_in(QUANTITY_SPIN, &point, last)};
}
