/* One direct solve of an atlas, in this process. */
#ifndef BONNET_ATLAS_DIRECT_H
#define BONNET_ATLAS_DIRECT_H

#include "atlas/solves/solves.h"
#include "core/base/observer.h"
#include "solver/settings/settings.h"

/* It settles the solve, also if that fails or has no answer, and returns any other failure.
 * `theory` has the theory's keywords alone. Threads may make different solves at once, outside
 * host_call. */
Status direct_solve(Settings theory, Canceller canceller, Solve *solve);

#endif
