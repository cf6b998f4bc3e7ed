/* Whether a hole that continuation did not reach exists, and what to say of it. */
#ifndef BONNET_EXISTENCE_H
#define BONNET_EXISTENCE_H

#include "solver/continuation/bifurcation.h"
#include "solver/continuation/branch.h"

/* STATUS_NO_SOLUTION only if the target lies clearly beyond a physical end, else STATUS_FAILED. */
Status existence_at_end(const Theory *theory, const BranchEnd *end, Target target);

/* The same for a target on the bald side of an onset, or where there is none. */
Status existence_at_bifurcation(const Theory *theory, const Bifurcation *onset, double spin,
                                Target target);

/* As "alpha/M^2 = 0.725613". Valid to the end of the enclosing block. */
#define ONSET_TEXT(onset) existence_onset_text(onset, (char[FORMULA_SIZE]){0})
const char *existence_onset_text(const Bifurcation *onset, char text[FORMULA_SIZE]);

/* STATUS_NO_SOLUTION if the theory neither gives its bald holes hair nor has an onset. */
Status existence_of_branch(const Theory *theory);

/* Adds to the message of a branch that was left at this point where the formula's domain ends, if
 * that lies ahead. */
Status existence_with_domain(Status status, const BranchPoint *point);

#endif
