#include "solver/continuation/second_solution.h"

#include "solver/continuation/branch.h"
#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"

#include <math.h>

/* It grows with F″/F′, which is γ for the exponential coupling. */
static double coupling_return(const Theory *theory) {
    const double slope = theory_at_zero(theory, 1);
    if (slope == 0)
        return 0;
    const double curvature = fabs(theory_at_zero(theory, 2) / slope),
                 unit = theory_field_unit(theory);
    if (unit == 1)
        return curvature / COUPLING_CURVATURE_SCALE;
    return fmin(1, fmax(curvature, CURVATURE_TIMES_UNIT / unit) / COUPLING_CURVATURE_SCALE);
}

/* A hairy branch that may turn again can come back from far away, if it heads for weaker coupling
 * or the coupling strengthens just ahead. */
static bool may_return_from_afar(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    return !theory_turns_once(theory) && theory_scalarizes(theory) &&
           (point_elasticity(point) < 0 ||
            !theory_weakens_up_to(theory, HAIR_LOOK_AHEAD * point_farthest_psi(point)));
}

/* A guide to the share by which a branch can come back. At high spin α/ρ_H² folds too, since M/ρ_H
 * falls as α/M² grows. */
static double likely_return(const BranchPoint *point) {
    if (point->parameter == QUANTITY_POLE)
        return 0;
    const Theory *theory = point->solver->system.theory;
    const bool by_horizon =
        point->parameter == QUANTITY_STRENGTH && theory->physics.parameter[STRENGTH].dimension != 0;
    const double mass = 1 / point->tangent.at.value[QUANTITY_INVERSE_MASS];
    return fmax(may_return_from_afar(point) ? 1 : coupling_return(theory),
                by_horizon && mass > FOLDING_MASS ? FOLDING_MASS_SHARE : 0);
}

static Status look_ahead(Stepper *stepper, double share, SpecialPoint *second) {
    const double start = point_parameter(&stepper->point);
    while (!stepper->folded) {
        if (fabs(point_parameter(&stepper->point) / start - 1) > share ||
            special_ends_far_from(&stepper->point, start) ||
            stepper->point.tangent.at.value[QUANTITY_INVERSE_MASS] < 1 / LARGEST_MASS ||
            stepper->point.solver->system.points > COSTLY_POINTS ||
            stepper->point.tangent.regularity < SECOND_SOLUTION_END_MARGIN * REGULARITY_NEAR_END)
            return STATUS_OK;
        TRY(stepper_step(stepper, NAN));
    }
    BranchEnd end;
    TRY(branch_follow(stepper, start, (Visitor){0}, &end));
    *second = end.point;
    return STATUS_OK;
}

Status second_solution_find(const BranchPoint *point, SpecialPoint *second) {
    *second = (SpecialPoint){.kind = SPECIAL_STALLED};
    const double share = likely_return(point);
    if (fabs(point_elasticity(point)) > SECOND_SOLUTION_ELASTICITY + share)
        return STATUS_OK;
    Solver *solver = NULL;
    TRY(solver_copy(point->solver, point->solver->system.state.series.grid, &solver));
    solver->observer = observer_auxiliary(solver->observer);
    BranchPoint copy;
    Status status = point_start(&copy, solver, point->parameter,
                                quantities_along(point->parameter, point_slope(point)));
    Stepper stepper = stepper_from(copy);
    if (status == STATUS_OK)
        status = look_ahead(&stepper, fmax(SECOND_SOLUTION_SHARE, share), second);
    point_free(&stepper.point);
    return status_unless_failed(status);
}
