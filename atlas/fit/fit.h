/* From a request and direct solves to an atlas. */
#ifndef BONNET_ATLAS_FIT_H
#define BONNET_ATLAS_FIT_H

#include "atlas/fit/request.h"

/* STATUS_PENDING if the lookup lacks solves: make those and call again. The result depends on the
 * request alone, and not on what else the lookup has. Free the atlas's arena whatever the status.
 */
Status atlas_fit(const Request *request, SolveLookup lookup, Atlas *atlas);

#endif
