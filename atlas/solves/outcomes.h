/* What an atlas keeps of a family and of a hole. */
#ifndef BONNET_ATLAS_OUTCOMES_H
#define BONNET_ATLAS_OUTCOMES_H

#include "atlas/fit/request.h"
#include "core/spacetime/hole.h"
#include "solver/families/family_table.h"

/* STATUS_BAD_INPUT for a branch that leaves Kerr backwards. */
Status outcome_of_family(const FamilyTable *table, Bound *bound);

/* STATUS_NO_SOLUTION for a hole past its family's end. */
Status outcome_of_hole(Artifact *artifact, const Sample **sample, Arena *arena);

/* Whether its equations are hyperbolic if modes are wanted, and else elliptic where that matters.
 */
Status outcome_is_sound(const Sample *sample, bool for_modes, bool *sound);

#endif
