#include "library/family_limits.h"

enum { LIMIT_ENTRIES = 4 };

static _Thread_local Limits latest;

/* Where the solver merely stopped is no end, and must not be read as one. */
static Status give(const Limit *limit, const char *strength, bonnet_result **result) {
    if (limit->reason == LIMIT_NONE || limit->reason == LIMIT_UNKNOWN)
        return STATUS_OK;
    TRY(result_create(LIMIT_ENTRIES, result));
    result_add(*result, strength, (Measured){limit->strength_m, limit->error, NULL});
    result_add(*result, "spin", (Measured){limit->spin, limit->spin_error, NULL});
    result_add_text(*result, "strength", (*result)->names[0]);
    result_add_text(*result, "reason", LIMIT_REASONS[limit->reason]);
    return STATUS_OK;
}

Status limits_give(const Limits *limits, bonnet_result **onset, bonnet_result **end) {
    if (!onset || !end)
        return FAIL(STATUS_BAD_INPUT, "no place given for the onset or the end");
    *onset = *end = NULL;
    if (!limits)
        return FAIL(STATUS_BAD_INPUT, "no family given");
    TRY(give(&limits->onset, limits->strength, onset));
    const Status status = give(&limits->end, limits->strength, end);
    if (status != STATUS_OK) {
        bonnet_result_close(*onset);
        *onset = NULL;
    }
    return status;
}

void limits_remember(const Limits *limits) {
    latest = *limits;
}

int bonnet_error_limits(bonnet_result **onset, bonnet_result **end) {
    return limits_give(&latest, onset, end);
}
