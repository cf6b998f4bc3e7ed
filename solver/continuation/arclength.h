/* Pseudo-arclength continuation: a point on a branch of holes, and the step to the next one.
 *
 * The solver's first condition holds along the branch, as do any after the second, which moves.
 * Length is measured in the parameters at M = 1, the hair, J/M² and 1/M, so a fold in any one of
 * them is no obstacle. */
#ifndef BONNET_ARCLENGTH_H
#define BONNET_ARCLENGTH_H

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
    /* For a target that lies past its family's end by such a loss: that end. */
    bool past_the_end;
    RegularityBound end;
} BranchPoint;

/* Takes over the solver, which holds a good guess and all conditions. The tangent points the way
 * in which `direction` grows. Call point_free whatever the status. */
Status point_start(BranchPoint *point, Solver *solver, Quantity parameter, Quantities direction);

/* A predictor and a corrector over `length`, on a grid that suits the new hole. If `landing` is not
 * NULL, it ends on that condition, for which `length` is an estimate. STATUS_FAILED means that the
 * step was too long. A failure leaves nothing to free. */
Status point_step(const BranchPoint *from, double length, const Condition *landing,
                  BranchPoint *to);

/* A copy of the solver on the finer grid against which a point's own is judged. */
Status point_finer_solver(const Solver *solver, Solver **finer);

/* How much the parameter changes when the same hole is solved there. */
Status point_grid_error(const BranchPoint *point, double *change);

void point_free(BranchPoint *point);

/* The length within which the tangent is a useful predictor. */
double point_longest_step(const BranchPoint *point);

/* The length over which the parameter changes by this part of itself. */
double point_length_of_share(const BranchPoint *point, double share);

/* Whether the regularity heads for a triple zero at the pole, which no branch passes. */
bool point_nears_triple_zero(const BranchPoint *point);

bool point_watches_ellipticity(const BranchPoint *point);

/* So far that the branch will not be elliptic again. */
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
