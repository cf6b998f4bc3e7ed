/* The constants of the slices, each with its reason. tests/bench/initial_data.py measures them. */
#ifndef BONNET_SLICE_TUNING_H
#define BONNET_SLICE_TUNING_H

/* ---- Solving again ---- */

/* The grid is chosen for last terms of this size, and Newton's method stops at this step. */
static const double POLISHED_TAIL = 1e-16, POLISHED_STEP = 1e-14;
/* The hole is the same if its fields at the pole moved by less than either of these. */
static const double SAME_HOLE = 1e-7, SAME_HOLE_PER_ERROR = 100;
/* A scalar below this is rounding. */
static const double KERR_SCALAR = 1e-14;

/* ---- The table ---- */

/* Rounding leaves this in each term. At a third of it, fast holes keep terms that are only noise.
 */
static const double ROUNDING_NOISE = 1e-15;
/* Too few nodes in θ leave about this share of the last angular terms in the radial ones. */
static const double NOISE_PER_ANGULAR_TERM = 0.01;
/* Its functions are not the solver's, and may need a few more terms. */
enum { EXTRA_ROWS = 6, EXTRA_COLUMNS = 4 };
/* A massive hole's terms come from its far field. A longer stretch needs no more of them, and they
 * then grow more slowly inside the horizon. */
static const double MASSIVE_STRETCH = 1.4;
/* A change of sign hides at most so many terms in a row. */
enum { LONGEST_DIP = 3 };
/* The coarse table ends at so many times the noise, and at least one term sooner. */
static const double COARSE_PER_NOISE = 5;

/* ---- The error and the depth ---- */

/* What rounding alone leaves outside the horizon. */
static const double LEAST_ERROR = 1e-13;
/* The depth is where the error reaches the first, or the second times that outside if it is more.
 */
static const double TRUSTED_ERROR = 3e-5, ERROR_INSIDE_PER_OUTSIDE = 10;
/* The true error there is usually far below the estimate, but has been up to twice it. */
static const double DEPTH_ERROR_SAFETY = 3;
/* The depth is sought in steps of 1/200 of the mass, down to this share of the horizon's radius.
 * That keeps Kerr's clear of the disc r = 0. */
enum { DEPTH_STEPS_PER_MASS = 200 };
static const double DEEPEST = 0.9;
/* From the pole to the equator, and from the horizon to infinity. */
enum { SAMPLED_ANGLES = 13, SAMPLED_RADII = 24 };

/* ---- The constraints ---- */

/* As a share of the radius. Rounding and truncation then leave about 1e-9 between them. */
static const double STENCIL_STEP = 2e-3;
/* A singularity may lie at so many times the depth. The step is at most this share of the way. */
static const double SINGULARITY_PER_DEPTH = 1.5, STEP_NEAR_SINGULARITY = 0.03;
/* They are checked at so many radii, within this factor of the horizon's. */
enum { CHECKED_RADII = 96 };
static const double CHECKED_RANGE = 1e4;

#endif
