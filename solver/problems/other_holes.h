/* What to tell of the holes that were not given, and how to ask for them. */
#ifndef BONNET_OTHER_HOLES_H
#define BONNET_OTHER_HOLES_H

#include "core/base/notes.h"
#include "solver/problems/follow.h"

/* For the problem's hole, which the route led to. */
Status other_holes_note(const Problem *problem, const Route *route, const BranchPoint *point,
                        Notes *notes);

/* Adds to a refusal that speaks of one branch how to ask for the others. */
Status other_holes_in_refusal(Status status, const Problem *problem);

#endif
