/* The tuning constants of the ways from Kerr to a hole. A *tail* is the size of a series' last
 * Chebyshev coefficients. */
#ifndef BONNET_PROBLEMS_TUNING_H
#define BONNET_PROBLEMS_TUNING_H

/* Kerr as a first guess */

/* Its grid may change so often, and each new one aims this far below the tail wanted. */
enum { KERR_GRID_ROUNDS = 5, KERR_TAIL_MARGIN = 2 };
/* The tail at the start of a branch is this over M². */
static const double START_TAIL = 2e-4;
/* Near the peak of Ω_H a coarse grid's Kerr may have no such Ω_H at all, so the tail is at most
 * this times the square of the spin's distance from the peak, down to rounding. */
static const double PEAK_TAIL = 3e-3, LEAST_TAIL = 1e-14;
/* Within this distance in spin of the peak, the equations at fixed Ω_H are almost singular. */
static const double NEAR_PEAK = 1e-3;

/* Leaving a bifurcation */

/* The first hairy hole has this largest ψ over √M, in the field's unit, and each retry a few times
 * less. */
static const double FIRST_HAIR = 0.01, HAIR_REDUCTION = 4;
enum { HAIR_ATTEMPTS = 8 };
/* If F‴(0) sends a branch towards the target, so many of them look for that stretch. */
enum { TRANSCRITICAL_ATTEMPTS = 4 };

/* A formula's domain */

/* A message tells of its edge if that lies within this many times the ψ reached. */
static const double DOMAIN_LOOK_AHEAD = 4;

/* A rotation beyond Kerr's */

/* The strength is first raised at one of these spins: high enough to reach a spin above 1, or well
 * on the slow branch of Ω_H. */
static const double DETOUR_HIGH_SPIN = 0.95, DETOUR_SLOW_SPIN = 0.5;
/* The αF′(0)/M² at which spins reach furthest above 1, roughly. */
static const double DETOUR_STRENGTH = 0.035;

/* A given first guess */

/* A perturbative hole is trusted as a guess up to this α/ρ_H². */
static const double GUESS_MOST_ALPHA = 0.5;
/* A rotation beyond Kerr's gets at least the grid of this spin. */
static const double GUESS_GRID_SPIN = 0.99;
/* The hole that it leads to is taken as the one continuous with Kerr only if, at fixed Ω_H, its
 * spin is within the first distance of Kerr's, which is further than the second from the peak; */
static const double SAFE_SPIN_CHANGE = 0.04, SAFE_PEAK_DISTANCE = 0.08;
/* if, at fixed α/ρ_H², which can fold twice at high spin, the spin is below this; */
static const double SAFE_SPIN = 0.99;
/* if a scalarized hole has this much hair, and is not Kerr; */
static const double LEAST_HAIR = 1e-3;
/* and if its elasticity shows no fold to be near. */
static const double SAFE_ELASTICITY = 0.2;

/* Two results are the same hole if their hair agrees to this share, or to rounding, and the spin to
 * this beyond the error. Holes on other branches differ by far more. */
static const double SAME_HAIR_SHARE = 0.2, HAIR_ROUNDING = 1e-12, SAME_SPIN = 1e-3;

/* On the final grids */

/* Far more iterations and damping than a good guess needs, for the paper's spoiled ones. */
enum { FINAL_MOST_ITERATIONS = 30 };
static const double FINAL_LEAST_DAMPING = 1.0 / 64;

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

/* Tabulating a family */

/* A table is for pictures, so its steps are short and its default tolerance is loose. */
static const double FAMILY_LONGEST_STEP = 0.04, FAMILY_TOLERANCE = 1e-5;
/* Steps crowd together near the end, where most add nothing. Holes are kept this far apart in spin,
 * or this share apart in strength. */
static const double FAMILY_SPIN_SPACING = 0.002, FAMILY_STRENGTH_SPACING = 0.05;

#endif
