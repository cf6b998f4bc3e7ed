/* Whether a hole that continuation did not reach exists, and what to say of it. */
#ifndef BONNET_EXISTENCE_H
#define BONNET_EXISTENCE_H

#include "solver/continuation/limits.h"

/* STATUS_NO_SOLUTION only if the target lies clearly beyond a physical end, else STATUS_FAILED. */
Status existence_at_end(const Theory *theory, const BranchEnd *end, Target target);

/* For a hole that was reached at `point`, and then solved with this status. If it is not elliptic,
 * it gains a note or its failure a cause. One past its family's end sets `end`, and its failure is
 * STATUS_NO_SOLUTION. */
Status existence_if_mixed(Status status, const BranchPoint *point, Solution *solution, Limit *end);

/* The same as existence_at_end for a target on the bald side of an onset, or where there is none.
 */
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
