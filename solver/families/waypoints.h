/* The coarse holes at which a stepper stopped, and the holes between them. */
#ifndef BONNET_WAYPOINTS_H
#define BONNET_WAYPOINTS_H

#include "solver/continuation/arclength.h"

/* More than the steppers of one family take steps together. */
enum { MOST_WAYPOINTS = 1024 };

typedef struct {
    State state;
    Condition conditions[MAX_BORDER];
    bool coupled; /* as its preconditioner had learnt */
    Tangent tangent;
    double length;      /* from the first, as waypoints_measure sets it */
    Quantities forward; /* what that length grows with, on the way to the next */
} Waypoint;

typedef struct {
    const Theory *theory;
    Quantity parameter;
    Observer observer;
    int count;
    Waypoint *at;
    double last_share; /* of the last step, if the family ends within it, or else 0 */
    Arena arena;
} Waypoints;

/* A Visitor, for Waypoints that start as {0}. The caller frees their arena. */
Status waypoints_add(void *waypoints, const BranchPoint *point);

/* Drops those past the place where the ellipticity was last lost, but for the first. */
void waypoints_end_at(Waypoints *waypoints, double value);

/* For those of a branch that was followed backwards. It drops any that lay past its end. */
void waypoints_reverse(Waypoints *waypoints);

/* Sets the lengths as a plot of the hair against the parameter shows them. */
void waypoints_measure(Waypoints *waypoints);

/* A new solver with the coarse hole at that length. Free it whatever the status. */
Status waypoints_hole(const Waypoints *waypoints, double length, Solver **solver);

#endif
