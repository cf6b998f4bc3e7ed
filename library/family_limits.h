/* An onset and an end as results. */
#ifndef BONNET_FAMILY_LIMITS_H
#define BONNET_FAMILY_LIMITS_H

#include "library/result.h"
#include "solver/continuation/limits.h"

/* Each result is NULL if there is no such limit or it was not found, and after a failure. */
Status limits_give(const Limits *limits, bonnet_result **onset, bonnet_result **end);

/* Keeps those of the calling thread's latest solve, for bonnet_error_limits. */
void limits_remember(const Limits *limits);

#endif
