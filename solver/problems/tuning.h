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
/* With this share of that hair, a cubic term in the action outweighs a quartic one. */
static const double PROBED_HAIR_SHARE = 0.01;
/* A less regular one may lie beyond the whole of a short branch. */
static const double FIRST_LEAST_REGULARITY = 0.8;
/* It has at most this part of a field that is wanted at the pole. */
static const double FIRST_POLE_SHARE = 0.5;
/* If F‴(0) sends a branch towards the target, so many of them look for that stretch. */
enum { TRANSCRITICAL_ATTEMPTS = 4 };

/* The field at the pole */

/* Above this spin the curvature changes sign at the poles, and so may the field that it sources. */
static const double POLE_REVERSING_SPIN = 0.5;
/* Below this part of its largest value, the field at the pole may turn along the branch. */
static const double WEAK_POLE_SHARE = 0.5;

/* Deforming one coupling into another */

/* The Gaussian has this βψ², or the second for faint hair, and at least the usual β, whose branch
 * is long. The coupling's slope is sampled at so many places. */
static const double SEED_EXPONENT = 1, FAINT_SEED_EXPONENT = 0.1, SEED_LEAST_BETA = 3;
enum { SEED_SAMPLES = 32 };
/* Steps, as parts of the whole way, and what multiplies them after a success and after a failure.
 */
static const double DEFORMATION_FIRST_STEP = 0.25, DEFORMATION_LEAST_STEP = 4e-3;
static const double DEFORMATION_GROWTH = 1.5, DEFORMATION_SHRINK = 0.4;
enum { DEFORMATION_MOST_STEPS = 60 };
/* A step that changes the strength by more than this factor may have left the branch. */
static const double DEFORMATION_MOST_GROWTH = 1.6;
/* A branch that comes from infinite strength is joined where ψ is this part of the formula's reach,
 * and at most this part of the value wanted. */
static const double DETACHED_FIRST_HAIR = 0.25, DETACHED_APPROACH = 0.5;
/* Less hair is tried, so often, unless that hole is this regular and elliptic. */
static const double DETACHED_FIRST_REGULARITY = 0.6;
enum { DETACHED_ATTEMPTS = 3 };

/* Notes on other holes */

/* The αF″(0)/M² of the first onset, roughly, up to spin 0.8. */
static const double BROKEN_ONSET = 0.68;
/* One tells of holes with nodes from this part of their onset, since their branches can leave it
 * backwards. None is looked for below this αF″(0)/M², which is less than that at every spin up to
 * 0.95. */
static const double EXCITED_NOTE_SHARE = 0.85, EXCITED_LEAST_STRENGTH = 1.1;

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
/* With a parameter that is tied to the strength, a branch starts at this share of the way. */
static const double TIED_FIRST_STRENGTH = 1e-3;

#endif
