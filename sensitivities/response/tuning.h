/* The tuning constants of sensitivities. A *tail* is the size of a series' last Chebyshev
 * coefficients. */
#ifndef BONNET_SENSITIVITIES_TUNING_H
#define BONNET_SENSITIVITIES_TUNING_H

/* The response */

/* It is resolved to this tail for each unit of the hole's own error, within these limits. */
static const double RESPONSE_TAIL_PER_ERROR = 0.05;
static const double RESPONSE_LEAST_TAIL = 1e-11, RESPONSE_MOST_TAIL = 1e-6;
/* A grid that comes within this factor of the tail wanted is kept. */
static const double RESPONSE_TAIL_SLACK = 10;
enum { RESPONSE_MOST_GRIDS = 5 };
/* If none does, a few more nodes may not show the error, which is taken as this many tails. */
static const double UNRESOLVED_ERROR_PER_TAIL = 1000;
/* GMRES and Newton's method leave this share of the tail. */
static const double ITERATION_SHARE = 0.03;
/* What GMRES leaves moves the slope by this many times itself, and by more near a pole. */
static const double SLOPE_PER_RESIDUAL = 10;
/* A smaller sensitivity or slope may be small by cancellation, and shares errors as if this large.
 */
static const double LEAST_SIZE = 0.1;
/* Past this share of a large slope, the error of its inverse reaches towards zero. */
static const double POLE_ERROR_SHARE = 0.5, POLE_LEAST_SLOPE = 10;
/* Two grids that agree in ψ at the pole to this share were both given it. */
static const double GIVEN_ROUNDING = 1e-13;

/* Solving at a given entropy */

enum { ENTROPY_MOST_ROUNDS = 8, CARRIED_MOST_ITERATIONS = 10 };
static const double CARRIED_LEAST_DAMPING = 0.25;
/* A relative change of the mass below this is rounding, once it stops shrinking by the ratio. */
static const double MASS_ROUNDING = 1e-9, MASS_CONTRACTION = 0.3;

/* Carrying a hole */

/* The holes on the way only have to stay on the branch, and to locate its end. */
static const double PATH_TAIL = 1e-7, PATH_RESPONSE_TAIL = 1e-4;
/* Below this regularity the tail falls as its fourth power, since its zero is ill-conditioned. */
static const double AMPLE_REGULARITY = 0.5, PATH_LEAST_TAIL = 1e-10;
/* Past this M/ρ_H steps take seconds, and rounding soon ends them. */
static const double NEARLY_EXTREMAL = 100;
/* The first step moves no unknown by more than this, in the field's unit. */
static const double FIRST_MOVE = 0.05;
/* Steps are planned for the first share, the correction's over the prediction's. Past the second a
 * step may have left the branch. */
static const double PLANNED_CORRECTION = 0.15, MOST_CORRECTION = 0.35;
/* A prediction counts as at least this long, since the holes on the way are only solved roughly. */
static const double LEAST_MOVE = 1e-4;
static const double MOST_STEP_GROWTH = 2, STEP_CUT = 0.4;
/* A step covers at most this share of the way to an end that is in sight. */
static const double STEP_SHARE_OF_END = 0.6;
/* It gives up after so many steps, or so many failures in a row. */
enum { MOST_STEPS = 400, MOST_FAILURES = 6 };

/* Locating an end */

/* By EndKind, the share of its ψ∞ to which an end is located. A slope can come near a pole and fall
 * again, while steps near the regularity bound are slow. */
static const double END_WANTED_SHARE[] = {1e-5, 1e-3};
/* The grids on the way add this share of the end's ψ∞ to its error. */
static const double END_GRID_SHARE = 1e-4;
/* The regularity's zero is no sharper than this in ψ∞, in the field's unit, however near it is. */
static const double BOUND_ERROR = 2e-4;
/* By EndKind, the margin above which an end only shortens the steps, and is not reported. */
static const double END_MOST_MARGIN[] = {0.1, 0.25};
/* A fold is easy to near, so one that is vaguer than this share is not what stopped the solver. */
static const double FOLD_MOST_SHARE = 0.01;
/* Where the theory itself ends, the hole is followed to within this share of that. */
static const double EDGE_SHARE = 1e-3;

#endif
