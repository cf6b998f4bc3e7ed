/* A point on a branch of holes, with its tangent.
 *
 * The solver's first condition holds along the branch, as do any after the second, which moves. */
#ifndef BONNET_POINT_H
#define BONNET_POINT_H

#include "solver/newton/newton.h"
#include "solver/regularity/regularity.h"

enum { CONDITION_HELD, CONDITION_MOVING };

/* The branch's tangent line at a point, in the global quantities and the regularity. */
typedef struct {
    Quantities at;
    Quantities rate; /* of change with length */
    double regularity;
    double ellipticity; /* 1 where it is not watched */
    bool rough;         /* it is not elliptic and no grid resolves it, so it is on a coarse one */
    double to_singular; /* the length at which the regularity reaches zero on this line */
    bool zero_at_pole;  /* and whether it does so there */
    double safe_length; /* over which it changes moderately */
} Tangent;

typedef struct {
    Solver *solver;
    double *state_rate; /* the tangent in the unknowns */
    Tangent tangent;
    Quantity parameter; /* the continuation parameter */
    double length;      /* of the step that led here */
    /* As the last steps show them: the multiplicity of the regularity's zero ahead, and the power
     * of ρ_H/M with which the parameter nears its extremal limit. */
    double multiplicity, extremal_power;
    int iterations; /* that the corrector took to get here */
    /* For a target that lies past its family's end by a loss of ellipticity: that end. */
    bool past_the_end;
    RegularityBound end;
} BranchPoint;

void point_free(BranchPoint *point);

/* Sets the tangent, which points the way in which `direction` grows. */
Status point_update_tangent(BranchPoint *point, const Quantities *direction);

/* How far a step may plan to lower the regularity. It falls as a square root towards a singular
 * end, but linearly where a rotating branch passes its zero, and the more so at high spin. */
double point_may_fall(const BranchPoint *point, double value);

/* The length over which the parameter changes by this part of itself. */
double point_length_of_share(const BranchPoint *point, double share);

/* Whether the regularity heads for a triple zero at the pole, which no branch passes. */
bool point_nears_triple_zero(const BranchPoint *point);

bool point_watches_ellipticity(const BranchPoint *point);

/* So far that the branch will not be elliptic again, and with no regularity bound in sight. */
bool point_is_far_from_elliptic(const BranchPoint *point);

/* Whether this strength lies further ahead than smooth holes go on past a regularity bound. */
bool point_is_far_from(const BranchPoint *point, double target);

/* How briskly the parameter moves: d ln α/d ln Q, for one. It is about 1 near Kerr, and 0 at a
 * fold. */
double point_elasticity(const BranchPoint *point);

/* The value that is farthest from 0, of the coupling's field or else of the hair. */
double point_farthest_psi(const BranchPoint *point);

static inline double point_parameter(const BranchPoint *point) {
    return point->tangent.at.value[point->parameter];
}

/* The parameter's rate of change with length. */
static inline double point_slope(const BranchPoint *point) {
    return point->tangent.rate.value[point->parameter];
}

/* Within the regularity bound, but not elliptic. */
static inline bool point_is_mixed(const BranchPoint *point) {
    return point->tangent.ellipticity <= 0 && point->tangent.regularity > 0;
}

static inline bool point_is_static(const BranchPoint *point) {
    return point->solver->system.state.series.ntheta == 1;
}

#endif
