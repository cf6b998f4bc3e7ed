/* Following a branch from Kerr, and to a value of its parameter. */
#ifndef BONNET_FOLLOW_H
#define BONNET_FOLLOW_H

#include "solver/continuation/limits.h"
#include "solver/problems/problem.h"

/* One of a theory's branches at a fixed rotation, and what has been found of its limits. */
typedef struct {
    const Theory *theory;
    double spin;    /* of the Kerr hole with that rotation */
    Condition held; /* which fixes it */
    int nodes;
    int sign; /* of the strength where no target gives it, or 0 for the usual one */
    Observer observer;
    Limit onset, end;
    bool deformed; /* the hole was reached by deforming the coupling, and not along a branch */
} Route;

Route route_of_problem(const Problem *problem, Observer observer);

Limits route_limits(const Route *route);

/* The hole at zero strength that keeps `held` and heads for `target`. It is Kerr with this spin,
 * unless the theory fixes a field on the horizon by another parameter. Call point_free whatever the
 * status. */
Status follow_from_kerr(const Theory *theory, double spin, Condition held, Target target,
                        Observer observer, BranchPoint *point);

/* An error says where the branch ends, if it does so short of the target. */
Status follow_to(BranchPoint *point, double target);

/* The same, and it keeps that end. */
Status follow_route_to(Route *route, BranchPoint *point, double target);

/* Follows the branch the way that its parameter is going, to its end or until `aim.quantity` moves
 * with the sign of `aim.value`. `end` is then of kind SPECIAL_TARGET. */
Status follow_until_heading(Stepper *stepper, Target aim, Visitor visitor, BranchEnd *end);

#endif
