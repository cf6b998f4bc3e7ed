/* Holes on branches that never touch Kerr. They are reached from a hole of a Gaussian coupling,
 * which is deformed into the theory's own while the hair is held and the strength is
 * free. */
#ifndef BONNET_DEFORMATION_H
#define BONNET_DEFORMATION_H

#include "solver/problems/follow.h"

/* The hole with this field at the pole, which is then the point's parameter. It fails with
 * STATUS_FAILED, since that proves nothing. Call point_free whatever the status. */
Status deformation_reach(const Route *route, double pole, BranchPoint *point);

/* Whether F′(0) = F″(0) = 0, and a branch comes in from infinite strength and no hair. */
bool deformation_starts_branch(const Theory *theory);

/* As branch_start, for that branch. */
Status deformation_start(const Route *route, Target target, double hair, BranchPoint *point);

#endif
