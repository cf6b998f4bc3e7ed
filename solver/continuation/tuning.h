/* The tuning constants of continuation. Lengths are arclengths, and a *share* is relative to the
 * continuation parameter. */
#ifndef BONNET_CONTINUATION_TUNING_H
#define BONNET_CONTINUATION_TUNING_H

#include "solver/newton/newton.h"
#include "solver/regularity/tuning.h"

/* The regularity */

/* Above this a step need not know it closely. */
static const double REGULARITY_AMPLE = 0.5;
/* Below this, a failure to go on may be put down to the solutions and not to the solver. */
static const double REGULARITY_NEAR_END = 0.12;
/* The length over which its slope is differenced: about the root of the rounding error. */
static const double REGULARITY_PROBE = 1e-7;
/* A step may plan to lower it by this part of itself. Where a rotating branch passes its zero, the
 * fall may be a constant, plus terms in spin⁶ and in the depth below zero. */
static const double FALL_PER_REGULARITY = 0.3;
static const double FALL_AT_ZERO = 0.04, FALL_AT_HIGH_SPIN = 0.3, FALL_PER_DEPTH = 0.6;
enum { FALL_SPIN_POWER = 6 };
/* The search for its zero solves each hole this well, and claims no less than this share, which
 * covers the two offsets. */
static const NewtonGoal BOUND_GOAL = {1e-10, 0, 8, 0.25};
static const double BOUND_LEAST_ERROR = 1e-6;
/* It solves so many holes at most. While they fall short of the zero, its steps grow by this. */
enum { BOUND_MOST_HOLES = 20 };
static const double BOUND_PUSH_GROWTH = 4;

/* A zero counts as simple if its multiplicity is this near to 1. */
static const double SIMPLE_MULTIPLICITY_SLACK = 0.4;
/* A triple zero is recognised by a multiplicity above this, and a step goes this part of the way
 * there. */
static const double TRIPLE_LEAST_MULTIPLICITY = 2, TRIPLE_APPROACH = 0.8;

/* The ellipticity */

/* What the search for its least value misses can move its zero by this share. */
static const double ELLIPTICITY_SEARCH_SHARE = 1e-4;
/* Its sign is sure with a tail of this times its square. */
static const double TAIL_PER_ELLIPTICITY_SQUARED = 1e-3;
/* This near to 0 a step is at most the share, so that it does not miss a change of sign. */
static const double ELLIPTICITY_NEAR_ZERO = 0.05, NEAR_ZERO_STEP_SHARE = 0.12;
/* No branch with an ample regularity has been seen to recover from half of this. */
static const double HOPELESS_ELLIPTICITY = -0.5;

/* Rough holes */

/* A hole that is not elliptic counts as smooth if its tail can be brought to this, which allows a
 * tolerance of 1e-6. The same serves for a zero of the regularity at the pole, where a thin layer
 * forms. */
static const double NEARLY_SMOOTH_TAIL = 2e-9;
/* With fewer nodes in θ, a sharp but smooth hole can seem to level off too. */
enum { SURE_PLATEAU_NTHETA = 20 };
/* Far from the regularity bound, only a resonance needs more than this. */
enum { MIXED_MOST_NTHETA = 28 };
/* The others are crossed with this tail and few nodes in θ, which keep most resonances out. */
static const double ROUGH_TAIL = 1e-5;
enum { ROUGH_NTHETA = 5 };
/* Above this ellipticity a branch may be smooth again, and a fine grid is tried. Below this
 * regularity, where the coarse grid knows it less well, the second ellipticity will do. */
static const double RECOVERING_ELLIPTICITY = -0.02, RECOVERING_NEAR_BOUND = -0.13;
static const double RECOVERING_REGULARITY = 0.04;
/* A step there is at least this share. One that fails has met a resonance, so it is tried again at
 * these multiples of its length. */
static const double ROUGH_LEAST_SHARE = 0.025;
static const double ROUGH_RETRIES[] = {1, 1.6, 0.5, 2.5, 4, 7};
/* Smooth holes have met a resonance too, if this part of the longest step fails. */
static const double RESONANCE_STEP = 0.05;

/* One point */

/* Near the end a smooth hole's Chebyshev tail falls to this on a modest grid. */
static const double SMOOTH_TAIL = 4e-11;
enum { SMOOTH_MOST_NX = 64, POLE_MOST_NX = 128 };
/* 1/M counts little in the length: it is there to keep the length growing near extremality. */
static const double INVERSE_MASS_WEIGHT = 0.1;
/* Under a sharp coupling, a change in the hair counts against this many times the hair. */
static const double HAIR_UNIT_PER_HAIR = 2;
/* Beyond this strength, spin-induced hair is trapped at the poles. */
static const double TRAPPED_HAIR_STRENGTH = 30;
/* The Chebyshev tail of a point far from all trouble, at M = 1. A grid is kept up to the slack
 * times that, and a new one aims lower, so that it lasts for some steps. */
static const double POINT_TAIL = 1e-4, TAIL_SLACK = 3, TAIL_MARGIN = 2;
/* The tail tightens below this elasticity, and by no more than the square of the floor. */
static const double STRAIGHT_ELASTICITY = 0.5, LEAST_STRAIGHTNESS = 1e-2;
/* How often a point's grid may change. Past the regularity bound more nodes seldom help. */
enum { MOST_REGRIDS = 4, MOST_REGRIDS_PAST_BOUND = 1 };
/* A short step means a sharp bend, which the corrector must not blur: it works to this times the
 * length squared, down to rounding. */
static const double CORRECTOR_PER_LENGTH_SQUARED = 1e-3, LEAST_CORRECTOR_TOLERANCE = 1e-12;
/* The corrector's limits. After a predictor it gives up early, since a shorter step is cheaper. */
typedef struct {
    int most_iterations;
    double least_damping;
} Corrector;
static const Corrector FIRST_CORRECTOR = {15, 0.1}, STEP_CORRECTOR = {7, 1},
                       REGRID_CORRECTOR = {8, 0.25};
/* Below this elasticity a fold may be near, and even the sign of the slope needs a finer tangent.
 */
static const double FOLD_ELASTICITY = 0.2;
static const double TANGENT_TOLERANCE = 1e-3, FOLD_TANGENT_TOLERANCE = 1e-8;
/* A point's grid error is measured with one more node for every few, and to this goal. */
enum { GRID_ERROR_NODES_PER_EXTRA = 3 };
static const NewtonGoal GRID_ERROR_GOAL = {1e-12, 1e-3, 8, 1};

/* One step */

/* The longest is this over M, and grows with α/M² above the second value, as on a hairy branch. It
 * also changes M by at most the third part of itself. */
static const double STEP_PER_INVERSE_MASS = 0.75, LARGE_STRENGTH = 0.5, MOST_MASS_CHANGE = 0.3;
/* It changes faint hair by at most this part of its unit, lest it fall onto Kerr. */
static const double MOST_FAINT_HAIR_CHANGE = 0.2;
/* A step may have left the branch if it turns by more than this cosine, or goes so many times
 * further than planned in length or in regularity. The slack is for one below the grid's error. */
static const double LEAST_COSINE = 0.88, MOST_OVERRUN = 2.5, MOST_FALL_OVERRUN = 2.2;
static const double LENGTH_SLACK = 1e-6;
/* One that keeps less than this part of the hair has fallen onto a bald hole. */
static const double LEAST_HAIR_KEPT = 1e-3;

/* Step control */

/* Far above what any known branch needs: they only end a stepper that goes in circles. */
enum { MOST_STEPS = 400, MOST_ATTEMPTS = 30 };
/* The next step's length over the last one's, by the iterations that the corrector took. */
enum { EASY_ITERATIONS = 3, FAIR_ITERATIONS = 5 };
static const double EASY_GROWTH = 2, FAIR_GROWTH = 1.4, HARD_GROWTH = 0.9;
static const double GROWTH_AFTER_RETRY = 1.1, SHRINK_AFTER_FAILURE = 0.4;
/* After passing the target or a fold, the next try goes this part of the way there. */
static const double TARGET_APPROACH = 0.7, FOLD_APPROACH = 0.9;
/* A fold is passed in a step of less than this share, planned with a margin. */
static const double FOLD_SHARE = 2e-5, FOLD_MARGIN = 4;
/* Far from the end, the stepper gives up at this part of the longest step. */
static const double LEAST_STEP = 1e-6;
/* Near the end failures are slow, so it gives up at a larger share: the first before the
 * regularity bound, the second past it, and the third if the target is within the fourth. */
static const double LEAST_SHARE_NEAR_END = 5e-4, LEAST_SHARE_PAST_BOUND = 7e-3;
static const double LEAST_SHARE_NEAR_TARGET = 2e-5, NEAR_TARGET_SHARE = 1e-3;

/* Special points */

/* M/ρ_H diverges at extremality. Beyond the first mass the limit can be extrapolated, and the
 * stepper goes beyond the second only if it started there. */
static const double NEARLY_EXTREMAL_MASS = 30, LARGEST_MASS = 400;
/* The part of an extrapolation that counts as its error. */
static const double QUADRATIC_UNCERTAINTY = 0.1, EXTREMAL_UNCERTAINTY = 1;
static const double STATIC_SINGULAR_UNCERTAINTY = 0.3;
/* The multiplicity of the regularity's zero is measured over steps of at least this part of the way
 * there, and may exceed the one expected by the ratio. */
static const double MULTIPLICITY_LEAST_STEP = 0.2, MOST_MULTIPLICITY_RATIO = 1.3;
/* The power with which an extremal limit is neared is measured where ln M grows by this much. */
static const double EXTREMAL_POWER_LEAST_GROWTH = 0.05;
/* The regularity holds second derivatives, so a rotating hole's grid moves its zero by this share.
 */
static const double SINGULAR_GRID_SHARE = 1e-4;
/* Where the hole is not elliptic it has been seen to move by half of this one. */
static const double UNCHECKED_GRID_SHARE = 1.1e-3;
/* The share that the points' own coarse grids add to any such error. */
static const double POINT_ERROR_SHARE = 1e-6;
/* An extrapolated end is believed once its error is below these shares. */
static const double CREDIBLE_EXTREMAL_SHARE = 0.05, CREDIBLE_SINGULAR_SHARE = 0.2;
/* So steep a fall is believed whatever its power, which a change of grid can then blur. */
static const double ABRUPT_SINGULAR_SHARE = 1e-2;
/* The stepper stops at an end that is known to these shares, and so many errors from the target. */
static const double SETTLED_EXTREMAL_SHARE = 1e-3, SETTLED_SINGULAR_SHARE = 2e-5;
static const double SETTLED_TRIPLE_SHARE = 1e-3;
/* Where a hole is not elliptic, an end ahead must be known to this share to be its family's. */
static const double SHARP_END_SHARE = 2e-3;
static const double SETTLED_ERRORS_TO_TARGET = 3;
/* Smooth holes go on past the regularity bound by a third of this share at most. For a target
 * further away, the stepper stops at the bound. If the regularity may recover, it stops at this
 * depth, or at the first step that fails. */
static const double FAR_TARGET_SHARE = 0.5, HOPELESS_REGULARITY = -0.2;
/* A branch that has gone back by this share since a fold is not expected to fold again. */
static const double LEFT_FOLD_SHARE = 0.05;
/* A formula can turn a branch again anywhere. One that heads away from the target is followed down
 * to this regularity, or until the parameter has grown by the first factor since it turned. If the
 * solver gives up sooner, the turn counts as an end only beyond the second. */
static const double FORMULA_LEAST_REGULARITY = 0.04;
static const double FORMULA_FAR_FACTOR = 3, FORMULA_CLEAR_FACTOR = 1.5;

/* Looking for a second solution */

/* It is sought below this elasticity, and over this share. Both grow with F″/F′ over the scale. */
static const double SECOND_SOLUTION_ELASTICITY = 0.35, SECOND_SOLUTION_SHARE = 0.15;
static const double COUPLING_CURVATURE_SCALE = 10;
/* A formula can be sharp though F″(0) = 0. An exponential's F″/F′ is at least this over its unit.
 */
static const double CURVATURE_TIMES_UNIT = 0.49;
/* A formula is examined for a coming fold up to this many times the present ψ. */
static const double HAIR_LOOK_AHEAD = 2;
/* Above this mass α/ρ_H² can fold, and the second solution can lie this share away. */
static const double FOLDING_MASS = 12, FOLDING_MASS_SHARE = 0.55;
/* The search ends where steps become slow: at this many times REGULARITY_NEAR_END, or on so large a
 * grid. */
static const double SECOND_SOLUTION_END_MARGIN = 1.5;
enum { COSTLY_POINTS = 1500 };

/* The onset of hair */

/* The eigenproblem is dense, which bounds the grid. */
enum { BIFURCATION_MOST_POINTS = 900 };
/* A mode in a polar cap narrower than this angle, which is measured to the factor, starts on a fine
 * grid. On a coarse one, the error in Kerr's curvature times a huge strength makes false modes. */
static const double WIDEST_CAP = 0.3, CAP_SHRINKAGE = 0.9, CAP_RADIAL_STRETCH = 1.3;
static const int CAP_NODES[] = {26, 22};
/* Grids grow until two agree to the first share. One above the second is of no use. */
static const double BIFURCATION_SHARE = 1e-7, BIFURCATION_USABLE_SHARE = 0.01;
/* Two grids can agree by chance, and rounding in the eigenproblem is the same on both. */
static const double ONSET_LEAST_SHARE = 1e-9;
/* The tail that the second grid aims at, the gain of each later one, and limits on their growth. */
static const double BIFURCATION_TAIL = 1e-5, BIFURCATION_GAIN = 30, BIFURCATION_MOST_GROWTH = 1.4;
enum { BIFURCATION_LEAST_EXTRA_NODES = 2 };
/* With a mass: the least growth in x, and the least share that is claimed. */
static const double MASSIVE_ONSET_GROWTH = 1.15, MASSIVE_ONSET_SHARE = 9e-8;
/* Each radial node of the mode adds so many grid nodes in x to the first grid. */
enum { GRID_NODES_PER_RADIAL_NODE = 4 };
/* On a branch of bald holes the search ends at this mass, near extremality. */
static const double ONSET_LARGEST_MASS = 100;
/* There each hole is solved this well. ν is first taken to go as the square of a charge, and the
 * secant method stops at the share. A finer grid may move the onset out of the coarse one's bracket
 * by the slack. */
static const NewtonGoal ONSET_GOAL = {1e-11, 0, 15, 0.1};
static const double ONSET_FIRST_POWER = 2, ONSET_SECANT_SHARE = 1e-9, ONSET_BRACKET_SLACK = 1e-3;
/* Above this mass, if the last step raised it by the factor, the secant method varies the mass. */
static const double ONSET_BY_MASS = 8, ONSET_MASS_GROWTH = 1.02;
enum { ONSET_MOST_SECANTS = 30 };
/* The boundary rows give eigenvalues of 1, up to this rounding. */
static const double EIGENVALUE_ROUNDING = 1e-9;

#endif
