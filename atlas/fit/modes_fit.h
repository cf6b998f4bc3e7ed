/* The series of one mode, with its error. Its orders rise apart from those of the holes. */
#ifndef BONNET_ATLAS_MODES_FIT_H
#define BONNET_ATLAS_MODES_FIT_H

#include "atlas/fit/request.h"

/* Sets the mode at the place and, in a domain with both senses, at its mirror image. */
Status mode_look_up(SolveLookup lookup, const Domain *domain, Place place, Label label,
                    Frequency found[2]);

/* `mode` has its label. If it fails because the mode jumps, it sets `jump`, unless that is NULL. */
Status mode_fit(Atlas *atlas, const Request *request, SolveLookup lookup, AtlasMode *mode,
                Place *jump);

#endif
