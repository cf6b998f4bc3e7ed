/* From keywords to the request for an atlas, with its defaults and limits. */
#ifndef BONNET_ATLAS_REQUEST_SETTINGS_H
#define BONNET_ATLAS_REQUEST_SETTINGS_H

#include "atlas/fit/request.h"
#include "solver/settings/settings.h"

/* It reads the theory's keywords as the solver does, and alpha_m2, spin or spin_from and spin_to,
 * tol, ringdown_tol and largest_order. It ignores any other. Each of `modes` is a label. */
Status request_from_settings(Settings settings, const char *const *modes, int n_modes,
                             Request *request);

#endif
