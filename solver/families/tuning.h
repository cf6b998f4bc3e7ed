/* The tuning constants of a family's table. */
#ifndef BONNET_FAMILIES_TUNING_H
#define BONNET_FAMILIES_TUNING_H

#include "solver/newton/newton.h"

/* A table is for pictures, so its steps are short and its default tolerance is loose. */
static const double FAMILY_LONGEST_STEP = 0.04, FAMILY_TOLERANCE = 1e-5;
/* Steps crowd together near the end, where most add nothing. Holes are kept this far apart in spin,
 * or this share apart in strength. */
static const double FAMILY_SPIN_SPACING = 0.002, FAMILY_STRENGTH_SPACING = 0.05;

/* Unless the number is given, at least so many holes are tried: enough to draw a curve. */
enum { FAMILY_FEWEST_HOLES = 16 };
/* A hole that is left out is replaced by one in the widest gap. A gap beside such a hole counts
 * with this part of its width, and so many trials may fail beyond the number of holes wanted. */
static const double FAMILY_DOUBTFUL_GAP = 0.5;
enum { FAMILY_SPARE_TRIALS = 4 };
/* In the step that passes the regularity bound, holes go this part of the way to it. */
static const double FAMILY_BOUND_APPROACH = 0.7;
/* A branch that is joined in its middle is followed back to this part of that hole's psi_pole. */
static const double FAMILY_LEAST_POLE_SHARE = 0.1;
/* A hole between two steps need only show which grid it wants. */
static const NewtonGoal BETWEEN_GOAL = {1e-7, 0, 10, 0.25};

#endif
