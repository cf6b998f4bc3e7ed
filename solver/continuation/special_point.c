#include "solver/continuation/special_point.h"

#include "solver/continuation/tuning.h"

#include <math.h>

/* The point's quantities, carried `length` further along the tangent. */
static SpecialPoint extrapolate(const BranchPoint *point, SpecialKind kind, double length,
                                double uncertainty) {
    SpecialPoint special = {.kind = kind, .error = uncertainty * fabs(length * point_slope(point))};
    for (int i = 0; i < QUANTITIES; i++)
        special.at.value[i] = point->tangent.at.value[i] + length * point->tangent.rate.value[i];
    special.error += POINT_ERROR_SHARE * fabs(point_parameter(point));
    return special;
}

SpecialPoint special_here(const BranchPoint *point, SpecialKind kind) {
    return extrapolate(point, kind, 0, 0);
}

/* The slope is linear across so short a step. */
Status special_fold(const Stepper *stepper, SpecialPoint *fold) {
    const BranchPoint *point = &stepper->point;
    const double slope = point_slope(point),
                 before = stepper->previous.rate.value[point->parameter];
    const double back = -point->length * slope / (slope - before);
    *fold = extrapolate(point, SPECIAL_FOLD, back, QUADRATIC_UNCERTAINTY);
    double change = 0;
    const Status status = point_grid_error(point, &change);
    if (status == STATUS_FAILED)
        fold->kind = SPECIAL_STALLED;
    fold->at.value[point->parameter] += change - back * slope / 2;
    fold->error += fabs(change);
    return status_unless_failed(status);
}

SpecialPoint special_ahead(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    if (tangent->regularity <= 0)
        return special_here(point, SPECIAL_SINGULAR);
    /* A square root vanishes halfway to where its tangent does. */
    if (tangent->regularity < REGULARITY_NEAR_END && isfinite(tangent->to_singular))
        return extrapolate(point, SPECIAL_SINGULAR, tangent->to_singular / 2,
                           point_is_static(point) ? STATIC_SINGULAR_UNCERTAINTY
                                                  : ROTATING_SINGULAR_UNCERTAINTY);
    const double inverse_mass = tangent->at.value[QUANTITY_INVERSE_MASS];
    const double rate = tangent->rate.value[QUANTITY_INVERSE_MASS];
    if (inverse_mass < 1 / NEARLY_EXTREMAL_MASS && rate < 0) {
        /* Everything that stays finite is linear in 1/M². */
        const SpecialPoint limit =
            extrapolate(point, SPECIAL_EXTREMAL, -inverse_mass / (2 * rate), EXTREMAL_UNCERTAINTY);
        if (limit.error < CREDIBLE_EXTREMAL_SHARE * fabs(point_parameter(point)))
            return limit;
    }
    return special_here(point, SPECIAL_STALLED);
}

/* There the strength is quadratic in the hair. */
SpecialPoint special_bifurcation(const BranchPoint *point) {
    const Tangent *tangent = &point->tangent;
    const double length = tangent->at.value[QUANTITY_HAIR] / tangent->rate.value[QUANTITY_HAIR];
    return extrapolate(point, SPECIAL_BIFURCATION, -length / 2, QUADRATIC_UNCERTAINTY);
}
