/* The constants of the fit, each with its reason. */
#ifndef BONNET_ATLAS_TUNING_H
#define BONNET_ATLAS_TUNING_H

enum {
    /* Orders double from here. 12 and 24 suit the whole plane, and 6 a mode. */
    FIRST_ORDER = 3,
    /* The series in u, which spans both senses of spin, has twice the order. */
    MOST_ORDER = 48,
    /* A family takes as long as ten holes. At this order a kink costs 1% of the bound or less. */
    MOST_BOUND_ORDER = 32,
    /* A top with more terms has wiggles that every series must then resolve. */
    MOST_TOP_ORDER = 8,
    /* Curves are compared at so many spins: ten or more to each wiggle. */
    CURVE_SAMPLES = 512,
};

enum {
    /* An onset needs many families, and an unsound region can hide between few. */
    FIRST_ONSET_ORDER = 4,
    LEAST_ONSET_ORDER = 8,
    /* Holes are tested for soundness at up to so many spins and one, in so many steps up each
     * family. One whose hair is sourced grows steadily less sound, so only its last is tested. */
    MOST_SOUNDNESS_ORDER = 16,
    SOUNDNESS_STEPS = 6,
    MOST_BISECTIONS = 12,
    /* Rounds in which a smooth curve is pressed beneath a bound that jumps. */
    PRESSING_ROUNDS = 40,
    /* More failures than this, and than one in so many solves, are a region and not bad points. */
    FEW_FAILURES = 2,
    SOLVES_PER_FAILURE = 8,
    /* From this order on, the fall of the misses foretells those of higher orders. */
    LEAST_FORETELLING_ORDER = 12,
};

/* A miss that keeps this share of itself as an order doubles is at a jump or a kink. */
#define STALLED_GAIN 0.2

/* Below a mode's jump, the cap is set to this share of the height at which that showed. The point
 * from which the jump runs lies lower, and a series needs room even from that. */
#define SHARE_BELOW_JUMP 0.75
enum { MOST_LOWERINGS = 3 };

/* A fit stops early if, at the largest order, it would still miss by this factor. */
#define HOPELESS_EXCESS 100.0

/* A failed solve is replaced by one at this share of the way to the next node. */
#define NODE_SHIFT 0.25

/* A domain is advised that takes this share of what was solved, which leaves room for its top, or
 * this share of the way to the worst miss, which leaves room for the series to converge. */
#define ADVISED_SHARE_OF_SOLVED 0.92
#define ADVISED_SHARE_TO_MISS 0.6

/* The onset's relative error need not be below this, which is about the families' own. */
#define ONSET_GOAL 1e-10

/* Spins whose onset lies this many times further than is needed are not advised. */
#define FAR_ONSET 2.0

/* A family is looked at up to this many times the height that the cap needs, and this share of its
 * own end. The last sound hole is found to this share of its height. */
#define CEILING_FACTOR 1.25
#define SOUNDNESS_REACH 0.93
#define SOUNDNESS_GOAL 0.05

/* Where the cap is near or below the onset, the series still span this share of their greatest
 * height, and of the onset. */
#define LEAST_HEIGHT_SHARE 0.25
#define LEAST_ONSET_SHARE 0.01

/* The relative error at which the bound is known well enough. Slow holes' ends are no better. */
#define BOUND_GOAL 2e-3

/* The top should waste few holes beyond the edge, and keep clear of the bound. */
#define TOP_MOST_EXCESS 1.08
#define TOP_GOOD_REACH 0.92
#define TOP_MOST_REACH 0.97

/* The top's numbers are rounded to this, so that another machine solves the same holes. */
#define TOP_ROUNDING 1e-3

/* Checks lie midway between nodes, where a series errs most, but only on some lines. The stated
 * error is this many times the largest miss. */
#define MISS_SAFETY 2.0

/* The common grid has this many times the nodes of the finest hole, whose stretches suit it best.
 */
#define GRID_MARGIN 1.5

/* Damps the growth of the stretches with spin, in an atlas whose spins end below about 0.6. */
#define LEAST_DEPTH_VARIANCE 0.005

/* A coefficient of the fields is dropped below this share of the metric's tolerance. Thousands of
 * them add up on the horizon and at the corners, and derivatives magnify them. */
#define NEGLIGIBLE_SHARE 2e-5

/* Below this, the metric is allowed up to ten times the observables' tolerance: its coefficients
 * fill the file, and it has the horizon's steep gradients near the bound. */
#define METRIC_FLOOR 1e-6
#define METRIC_ALLOWANCE 10.0

#endif
