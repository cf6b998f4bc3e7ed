/* Following a label from Kerr along a family, on a coarse mesh.
 *
 * Polar and scalar modes of one parity repel each other, so each step finds the mode's neighbours
 * too, and is short enough that none of them can have passed it unseen. */
#ifndef BONNET_RINGDOWN_FOLLOW_H
#define BONNET_RINGDOWN_FOLLOW_H

#include "ringdown/modes/converge.h"
#include "ringdown/modes/family_path.h"
#include "ringdown/modes/neighbourhood.h"

/* A mesh can tell a mode from its neighbours if it has the mode to this share of their distance. */
static const double MOST_MESH_ERROR = 0.15;

/* Carries a mode from this length along the family to its end. STATUS_FAILED if it is lost, passes
 * into the branch cut or outgrows the mesh, as `fault` then tells. */
Status follow_family(FamilyPath *path, double from, Observer observer, Neighbourhood *near,
                     Fault *fault, Arena *arena);

#endif
