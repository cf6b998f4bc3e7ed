/* Finding the domain: the onset and the bound, from families at fixed spin, and a smooth top. */
#ifndef BONNET_ATLAS_EDGE_H
#define BONNET_ATLAS_EDGE_H

#include "atlas/fit/request.h"

/* `domain` has its cap and its spins. */
Status edge_find(const Request *request, SolveLookup lookup, Domain *domain, Notes *notes);

#endif
