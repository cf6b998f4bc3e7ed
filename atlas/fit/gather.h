/* Having a solve at every place of a lattice, though a few may fail. */
#ifndef BONNET_ATLAS_GATHER_H
#define BONNET_ATLAS_GATHER_H

#include "atlas/fit/lattice.h"
#include "atlas/fit/request.h"

/* Looks up all that is needed at a place, with a SolveLookup's statuses. */
typedef Status Need(void *context, Place place);

/* A node whose solves fail is moved a little, and such a check is left out. If that does not do, or
 * if one has no answer, it is STATUS_FAILED with a domain that avoids them. */
Status gather(Lattice *lattice, const Domain *domain, Need *need, void *context, Arena *arena);

#endif
