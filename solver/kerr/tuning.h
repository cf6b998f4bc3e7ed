/* The tuning constants of the two solvers that stay at Kerr. */
#ifndef BONNET_KERR_TUNING_H
#define BONNET_KERR_TUNING_H

/* Recovering Kerr */

/* The paper's guess varies with θ, so even Schwarzschild gets this many nodes there. */
enum { RECOVERY_FEWEST_ANGLES = 6 };
/* The tail of the Kerr hole that chooses the grid, over the tolerance. */
static const double RECOVERY_TAIL_SHARE = 1e-3;
/* The paper fixes Ω_H, up to this spin. A result further than the second from the spin asked for
 * is the fast hole with the same Ω_H. */
static const double PAPER_MOST_SPIN = 0.6, OTHER_BRANCH_SPIN = 0.1;

/* The expansion in α */

/* The tail of Kerr on the grid of the rough solve that chooses the final one. */
static const double EXPANSION_FIRST_TAIL = 1e-8;
/* Each order takes a few rounds of iterative refinement. Two reach rounding, and the last, at the
 * looser tolerance, shows in the history that they did. */
enum { EXPANSION_ROUNDS = 3 };
static const double EXPANSION_TOLERANCE = 1e-6, EXPANSION_LAST_TOLERANCE = 1e-2;
/* The next order is read off at the α at which the leading one has this size. The orders left out
 * are then of its cube, and somewhat more in derivatives, which the checks must allow. */
static const double SMALL_CORRECTION = 1e-4, ORDERS_LEFT_OUT = 1e-10;
/* The tolerance covers the observables at this many times that α: as strong as any for which the
 * expansion is of use. */
static const double USEFUL_ALPHA_FACTOR = 30;

#endif
