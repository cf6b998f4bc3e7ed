/* The tuning constants of error control. Pairs are by Direction: x, then θ. A *tail* is the size of
 * a series' last Chebyshev coefficients. */
#ifndef BONNET_ADAPTIVITY_TUNING_H
#define BONNET_ADAPTIVITY_TUNING_H

#include "core/spacetime/solution.h"

/* Choosing a grid */

/* Below the fewest nodes the decay of the coefficients cannot be measured. The solver chooses no
 * more than the most, which take seconds; the uniform scheme gets a multiple of them. */
static const int FEWEST_NODES[] = {10, 3}, MOST_NODES[] = {256, 96};
enum { MOST_CHOSEN_POINTS = 10000, UNIFORM_NODE_FACTOR = 2 };
/* Coefficients below this are rounding. */
static const double COEFFICIENT_NOISE = 1e-15;
/* w is small, and J is read from it, so its error counts against this size and not against 1. */
static const double OMEGA_SCALE = 0.2;
/* A floor on the decay per degree, so that a flat spectrum asks for a finite grid. */
static const double LEAST_DECAY_RATE = 0.05;
/* A spectrum has levelled off if its last third falls by less than this part of the rate before. */
static const double PLATEAU_RATE_RATIO = 0.25;
enum { PLATEAU_FEWEST_NODES = 9 };
/* The search for a stretch moves by these factors, so many times at most, while each move shrinks
 * the upper coefficients by the ratio. Below the last size they are mostly rounding. */
static const double STRETCH_STEP[] = {1.3, 1.12};
enum { MOST_STRETCH_STEPS = 8 };
static const double STRETCH_GAIN = 0.9, SETTLED_COEFFICIENTS = 1e-11;
/* Kerr's structure narrows as 1/√M. These give a first grid with a tail near 1e-5. */
enum { FIRST_NX = 3, FIRST_NX_PER_ROOT_MASS = 6, FIRST_MOST_NX = 64 };
enum { FIRST_NTHETA = 4, FIRST_NTHETA_PER_SPIN = 4 };
static const double FIRST_STRETCH_PER_ROOT_MASS = 2.2;
/* The uniform scheme starts on the paper's grid. */
enum { PAPER_NX = 61, PAPER_NTHETA = 31 };

/* Estimating the error */

/* A refined grid should be this many times more accurate, so that its distance is the error. It
 * gets at least the fewest nodes more, and beyond them at most one for every few that it has. */
static const double REFINED_GAIN = 50;
static const int FEWEST_EXTRA_NODES[] = {3, 2};
enum { NODES_PER_EXTRA_NODE = 4 };
/* An error is needed only to this share of itself, or to rounding. */
static const double ESTIMATE_PRECISION = 0.02, ESTIMATE_TOLERANCE = 1e-15;
/* The reference solution's tail is this share of the error that it must measure, within limits. A
 * grid that comes within the slack of it is kept. */
static const double REFERENCE_TAIL_PER_ERROR = 1e-4, REFERENCE_MOST_TAIL = 1e-8;
static const double REFERENCE_LEAST_TAIL = 1e-14, REFERENCE_SLACK = 10;
enum { REFERENCE_ROUNDS = 3 };

/* Refining */

/* It gives up after so many rounds, or after so many that fail to cut the error by the ratio. */
enum { MOST_ROUNDS = 10, MOST_SETBACKS = 2 };
static const double PROGRESS_RATIO = 0.7;
/* An estimate above this says only that the grid is far too coarse. */
static const double MEANINGFUL_ERROR = 1;
/* A looser tolerance is worked to as if it were this, since a cruder estimate is not reliable. */
static const double LOOSEST_AIM = 1e-4;
/* M, J and Q are slopes at infinity, so their errors are far larger than the tail. */
static const double TAIL_PER_ERROR = 4e-3;
/* That is cautious, so the grid of a given guess is tried as it is up to this many times the tail.
 */
static const double KEPT_GRID_SLACK = 8;
/* Newton's method leaves this share of the tolerance, or less on a grid whose error is unknown, and
 * cannot leave less than rounding. */
static const double NEWTON_SHARE = 3e-3, NEWTON_SHARE_ON_GIVEN_GRID = 1e-4;
static const double LEAST_NEWTON_TOLERANCE = 1e-14;
/* A new grid aims this far below the tolerance, so that one more round is the last. */
static const double REFINEMENT_MARGIN = 6, LEAST_REFINEMENT_GAIN = 2;
/* Limits on a round's growth in nodes, since the prediction is an extrapolation. */
static const double UNIFORM_LEAST_GROWTH = 1.15, UNIFORM_MOST_GROWTH = 2,
                    SPECTRAL_MOST_GROWTH = 1.5;

/* Fields with a mass */

/* With a mass the best stretch grows as 1/√(μM), here up to the first factor, and the nodes as a
 * power of that. The least mass changes ψ by about the default tolerance. */
static const double MOST_MASSIVE_STRETCH = 150, MASSIVE_NODES_POWER = 0.35,
                    LEAST_RESOLVED_MU_M = 1e-9;
/* A grid sees a field's mass if its nodes reach so many Compton lengths. What it does not see is
 * weighted, since an observable carries only a small share of the fields' error. */
static const double SEEN_COMPTON_LENGTHS = 1, UNSEEN_MASS_WEIGHT = 30;
/* The error of an exponential fall-off shrinks ever more slowly, and oscillates as it does. So the
 * first fine grid and the refined one have more nodes than the coefficients suggest. The latter is
 * solved more precisely, since M magnifies what is left on a stretched grid. */
static const double MASSIVE_FIRST_GROWTH = 1.2, MASSIVE_REFINED_GROWTH = 1.4,
                    MASSIVE_PRECISION = 1e-3;
enum { MOST_SETBACKS_WITH_MASS = 4 };

/* Checking */

/* The checks' quadrature has a third more points than the grid and a few besides, since its
 * integrands are products of fields. A static hole's is fixed in θ. */
enum { CHECK_EXTRA_POINTS = 6, CHECK_STATIC_ANGLES = 8 };
/* A check may reach factor·error + rounding, and never the ceiling. The constraints hold second
 * derivatives, which magnify the fields' error. */
static const struct {
    double factor, rounding, ceiling;
} CHECK_ALLOWANCE[CHECK_COUNT] = {[CHECK_CONSTRAINTS] = {300, 1e-8, 1},
                                  [CHECK_AXIS] = {10, 1e-10, 0.1},
                                  [CHECK_TEMPERATURE_SPREAD] = {10, 1e-10, 0.1},
                                  [CHECK_SMARR] = {30, 1e-10, 0.1}};

#endif
