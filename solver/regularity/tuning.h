/* The tuning constants of the tests on a hole's equations. */
#ifndef BONNET_REGULARITY_TUNING_H
#define BONNET_REGULARITY_TUNING_H

/* The regularity */

/* The kernel divides by x and sin θ, so it is taken just off the horizon and the axis. */
static const double HORIZON_OFFSET = 1e-4, AXIS_OFFSET = 1e-3;
/* With more nodes in θ than the first, the horizon is sampled at so many angles for each. Its least
 * value is then narrowed down so often. */
enum { REGULARITY_COARSE_NODES = 12, REGULARITY_ANGLES_PER_NODE = 2, REGULARITY_SECTIONS = 14 };
/* So is any other minimum whose sample comes within this of it. */
static const double REGULARITY_RIVAL = 0.05;

/* The ellipticity */

/* An exponential that the hair weakens can lose it long before the regularity bound. That was seen
 * from γ = 2.5 on, and it is watched from this one. */
static const double FAST_WEAKENING = 1.5;
/* It is sampled along the meridian, once for every few nodes in x and in θ. */
static const int ELLIPTICITY_FEWEST_INTERVALS[] = {8, 2};
static const double ELLIPTICITY_NODES_PER_SAMPLE[] = {1.5, 3};
/* The search from the least sample also turns the direction, at first by half of this part of a
 * half turn. It ends when a squared step, in spacings, is below the first number times the squared
 * value, or below the second. */
static const double ELLIPTICITY_TURN = 0.2, ELLIPTICITY_PRECISION = 2, ELLIPTICITY_FINEST = 1e-6;
enum { ELLIPTICITY_MOST_ROUNDS = 40 };

/* Smoothness past the regularity bound */

/* Two finer grids must agree to this on the horizon, which still allows the default tolerance. Each
 * has one more node in x for every few, and needs only a few iterations to get well below it. */
static const double SMOOTH_DISTANCE = 4e-10, SMOOTH_NEWTON_SHARE = 0.25;
enum { SMOOTH_NODES_PER_EXTRA = 5, SMOOTH_ITERATIONS = 3, SMOOTH_ANGLES = 9 };

#endif
