/* A hole on a uniform grid, or on one that the user chose, stores a fine spectral reference. That
 * is the better hole to perturb, but the file does not say how good it is. */
#ifndef BONNET_SENSITIVITIES_REFERENCE_H
#define BONNET_SENSITIVITIES_REFERENCE_H

#include "core/base/observer.h"
#include "core/spacetime/solution.h"
#include "solver/equations/theory.h"

/* If the solution has a reference, makes that its best state, with refined states and errors of its
 * own in `arena`. */
Status reference_promote(const Theory *theory, Observer observer, Solution *solution, Arena *arena);

#endif
