#include "solver/problems/homotopy.h"

#include "core/spacetime/kerr.h"
#include "solver/continuation/tuning.h"
#include "solver/discretisation/radial_nodes.h"
#include "solver/equations/hair.h"
#include "solver/problems/existence.h"
#include "solver/problems/follow.h"
#include "solver/problems/guess.h"
#include "solver/problems/other_holes.h"
#include "solver/problems/pole.h"
#include "solver/problems/scalarization.h"
#include "solver/problems/tuning.h"

#include <math.h>

static Status raise_strength(Route *route, Target target, BranchPoint *point) {
    if (target.value == 0) {
        /* This is Kerr, whose spin names it even at the peak of Ω_H. */
        target.quantity = QUANTITY_STRENGTH;
        if (route->spin != 0)
            route->held = condition_fix(QUANTITY_SPIN, route->spin);
    }
    if (target.quantity == QUANTITY_POLE)
        return pole_reach(route, target.value, point);
    if (theory_scalarizes(route->theory))
        return scalarization_reach(route, target, point);
    TRY(follow_from_kerr(route->theory, route->spin, route->held, target, route->observer, point));
    return follow_route_to(route, point, target.value);
}

Status homotopy_switch(BranchPoint *point, Condition held, Quantity parameter, double sense) {
    Condition *conditions = point->solver->system.conditions;
    /* What was held until here pins the hole while the new tangent is found. */
    conditions[CONDITION_MOVING] = conditions[CONDITION_HELD];
    conditions[CONDITION_HELD] = held;
    return point_start(point, point->solver, parameter, quantities_along(parameter, sense));
}

/* For a rotation that no Kerr hole has: raises the strength at a lower spin, then the rotation. */
static Status detour(const Problem *problem, Route *route, Target strength, BranchPoint *point) {
    const bool by_spin = problem->rotation.kind == ROTATION_SPIN;
    const Quantity rotation = by_spin ? QUANTITY_SPIN : QUANTITY_OMEGA_H;
    const double target = problem_rotation(problem).value;
    route->spin = copysign(by_spin ? DETOUR_HIGH_SPIN : DETOUR_SLOW_SPIN, target);
    route->held = condition_fix(QUANTITY_SPIN, route->spin);
    const Status status = raise_strength(route, strength, point);
    /* The α/M² allowed falls as the spin nears 1, and Ω_H peaks lower at strong coupling. Neither
     * is known to hold for scalarized holes, nor of the field at the pole. */
    if (status == STATUS_NO_SOLUTION &&
        (theory_scalarizes(&problem->theory) || problem_gives_pole(problem)))
        return FAIL(STATUS_FAILED, "found no way to a rotation beyond Kerr's; on the way: %s",
                    status_message());
    TRY(status);
    TRY(homotopy_switch(point, condition_fix(strength.quantity, strength.value), rotation, target));
    if (fabs(point_parameter(point)) > fabs(target))
        return FAIL(STATUS_FAILED, "found no way to a rotation beyond Kerr's");
    route->onset = route->end = (Limit){0};
    return follow_route_to(route, point, target);
}

/* At fixed α/ρ_H² the spin does not rise steadily through 1, so it is raised at a moderate α/M². */
static Status detour_by_mass(const Problem *problem, Route *route, BranchPoint *point) {
    const double target = problem->strength.value;
    const Target moderate = {
        QUANTITY_STRENGTH_M,
        copysign(DETOUR_STRENGTH / theory_coupling_unit(&problem->theory), target)};
    const Status status = detour(problem, route, moderate, point);
    if (status == STATUS_NO_SOLUTION)
        return FAIL(
            STATUS_FAILED,
            "found no way to this spin at a given %s: give the strength in units of the mass",
            KEYWORD(problem->theory.physics.parameter[STRENGTH].name));
    TRY(status);
    TRY(homotopy_switch(point, problem_rotation(problem), QUANTITY_STRENGTH,
                        target - point->tangent.at.value[QUANTITY_STRENGTH]));
    return follow_route_to(route, point, target);
}

static Status refuse_beyond_kerr(const Problem *problem) {
    return problem->rotation.kind == ROTATION_SPIN
               ? FAIL(STATUS_NO_SOLUTION, "no such black hole: Kerr's family ends at spin = 1")
               : problem_needs_kerr(problem);
}

static Status beyond_kerr(const Problem *problem, Route *route, BranchPoint *point) {
    const bool by_spin = problem->rotation.kind == ROTATION_SPIN;
    if (problem->strength.value == 0)
        return refuse_beyond_kerr(problem);
    if (by_spin && problem->strength.quantity == QUANTITY_STRENGTH &&
        problem->theory.physics.parameter[STRENGTH].dimension != 0)
        return detour_by_mass(problem, route, point);
    return detour(problem, route, problem->strength, point);
}

static Status from_kerr(const Problem *problem, Route *route, BranchPoint *point) {
    if (isnan(route->spin))
        return beyond_kerr(problem, route, point);
    const Status status = raise_strength(route, problem->strength, point);
    if (status != STATUS_FAILED || !problem_is_near_peak(problem))
        return status;
    /* At the peak of Ω_H the branch is too short to follow, but the peak at this strength can still
     * show that no hole exists. */
    point_free(point);
    TRY(detour(problem, route, problem->strength, point));
    return FAIL(STATUS_FAILED,
                "this close to the peak of Omega_H the two branches cannot be told apart: give %s",
                KEYWORD("spin"));
}

/* Nothing sources hair, so Newton's method keeps it exactly zero, even past an onset. */
static Status to_bald_hole(const Problem *problem, Observer observer, BranchPoint *point) {
    const Theory *theory = &problem->theory;
    const Target target = problem->strength;
    const double spin = problem_kerr_spin(problem);
    if (isnan(spin))
        return refuse_beyond_kerr(problem);
    const bool is_kerr = hair_leaves_kerr(theory);
    const Condition held =
        is_kerr && spin != 0 ? condition_fix(QUANTITY_SPIN, spin) : problem_rotation(problem);
    TRY(follow_from_kerr(theory, spin, held, target, observer, point));
    if (!is_kerr)
        return follow_to(point, target.value);
    System *system = &point->solver->system;
    const int power =
        target.quantity == QUANTITY_STRENGTH ? 0 : theory->physics.parameter[STRENGTH].dimension;
    const double strength = target.value * pow(kerr_mass(spin), power);
    system->state.parameters.strength = strength;
    system->conditions[CONDITION_MOVING] = condition_fix(QUANTITY_STRENGTH, strength);
    return STATUS_OK;
}

/* The sign of the hair on the branch that is tried first. Only a coupling that the strength
 * multiplies tells it, and otherwise the point's own is taken. */
static double first_sign(const Problem *problem, const BranchPoint *point) {
    const Theory *theory = &problem->theory;
    if (theory_scalarizes(theory))
        return scalarization_stronger_side(theory);
    if (!theory_has_scaled_coupling(theory))
        return copysign(1, point->tangent.at.value[QUANTITY_HAIR]);
    return copysign(1, problem->strength.value) * copysign(1, theory_at_zero(theory, 1));
}

/* Near a bifurcation or a resonance, only a guess with about the same hair can be trusted. If a
 * branch may turn more than once, no fold may lie between the hole and Kerr. */
static bool has_expected_hair(const Problem *problem, const BranchPoint *point,
                              const Quantities *guess) {
    const Theory *theory = &problem->theory;
    const double hair = point->tangent.at.value[QUANTITY_HAIR], sign = first_sign(problem, point);
    if (physics_coupling_function(&theory->physics) && !theory_turns_once(theory) &&
        problem->strength.value != 0 &&
        !(sign * hair > 0 && !theory_has_turning_terms(theory) &&
          theory_weakens_up_to(theory, point_farthest_psi(point))))
        return false;
    if (!theory_scalarizes(theory) && theory_field_unit(theory) == 1)
        return true;
    return guess_has_same_theory(problem) && sign * hair > LEAST_HAIR &&
           fabs(guess->value[QUANTITY_HAIR] / hair - 1) < SAME_HAIR_SHARE;
}

/* Newton's method can carry a guess to another branch. Far from every fold, a hole with about the
 * spin expected is certainly the one continuous with Kerr. */
static bool on_kerrs_branch(const Problem *problem, const BranchPoint *point,
                            const Quantities *guess) {
    const double *at = point->tangent.at.value, spin = problem_kerr_spin(problem);
    if (problem->rotation.kind != ROTATION_SPIN &&
        !(fabs(at[QUANTITY_SPIN] - spin) < SAFE_SPIN_CHANGE &&
          fabs(fabs(spin) - kerr_peak_spin()) > SAFE_PEAK_DISTANCE))
        return false;
    if (problem->strength.quantity == QUANTITY_STRENGTH && fabs(at[QUANTITY_SPIN]) > SAFE_SPIN)
        return false;
    if (radial_nodes_of_hair(&point->solver->system.state.series, &problem->theory.physics) > 0)
        return false;
    return has_expected_hair(problem, point, guess) && point_elasticity(point) > SAFE_ELASTICITY &&
           point->tangent.regularity > REGULARITY_NEAR_END && !point_is_mixed(point);
}

static Status from_guess(const Problem *problem, Observer observer, BranchPoint *point,
                         bool *arrived) {
    Solver *solver = NULL;
    TRY(guess_given(problem, &solver));
    const Target target = problem->strength;
    const Quantities guess = system_quantities(&solver->system);
    solver->observer = observer;
    solver->system.conditions[CONDITION_HELD] = problem_rotation(problem);
    solver->system.conditions[CONDITION_MOVING] = condition_fix(target.quantity, target.value);
    const Status status = point_start(point, solver, target.quantity,
                                      quantities_along(target.quantity, target.value));
    *arrived = status == STATUS_OK && on_kerrs_branch(problem, point, &guess);
    if (!*arrived)
        point_free(point);
    return status_unless_failed(status);
}

static Status to_hairy_hole(const Problem *problem, Route *route, BranchPoint *point,
                            Notes *notes) {
    if (!problem_gives_pole(problem))
        TRY(existence_of_branch(&problem->theory));
    bool arrived = false;
    /* Only on Kerr's own branch is it known which hole a guess must lead to. */
    if (problem->guess.metric && !problem_gives_pole(problem) && problem->nodes == 0)
        TRY(from_guess(problem, route->observer, point, &arrived));
    if (!arrived)
        TRY(from_kerr(problem, route, point));
    if (problem->guess.metric && !arrived)
        notes_add(notes,
                  "The start did not lead safely to this hole, so it was reached from Kerr.");
    return STATUS_OK;
}

Status homotopy_to_hole(const Problem *problem, Route *route, BranchPoint *point, Notes *notes) {
    *point = (BranchPoint){0};
    if (problem->bald)
        return to_bald_hole(problem, route->observer, point);
    TRY(other_holes_in_refusal(to_hairy_hole(problem, route, point, notes), problem));
    return other_holes_note(problem, route, point, notes);
}
