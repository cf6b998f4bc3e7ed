/* The series of one mode, with its error. Its orders rise apart from those of the holes. */
#ifndef BONNET_ATLAS_MODES_FIT_H
#define BONNET_ATLAS_MODES_FIT_H

#include "atlas/fit/request.h"

/* `mode` has its label. */
Status mode_fit(Atlas *atlas, const Request *request, SolveLookup lookup, AtlasMode *mode);

#endif
