#include "solver/problems/other_holes.h"

#include "solver/continuation/second_solution.h"
#include "solver/equations/hair.h"
#include "solver/problems/scalarization.h"
#include "solver/problems/tuning.h"

/* A note is stored, so it spells a keyword the same way whoever asked: as a flag. */

static Status note_second_solution(const Problem *problem, const BranchPoint *point, Notes *notes) {
    const Theory *theory = &problem->theory;
    SpecialPoint second = {.kind = SPECIAL_STALLED};
    if (problem->strength.value != 0)
        TRY(second_solution_find(point, &second));
    if (second.kind != SPECIAL_TARGET) {
        if (problem->rotation.kind == ROTATION_OMEGA_H && problem->rotation.value != 0)
            notes_add(notes, "Two solutions can share an Omega_H; this is the one continuous with "
                             "slow Kerr.");
    } else if (problem_gives_pole(problem))
        notes_add(
            notes, "Two solutions share this psi_pole; the other, with more hair, has %s = %.4g.",
            parameter_keyword(theory, STRENGTH, true), second.at.value[scaled_strength(theory)]);
    else if (point->parameter == problem->strength.quantity && hair_is_free_on_horizon(theory))
        notes_add(
            notes,
            "Two solutions share these inputs; this is the one continuous with Kerr. The other "
            "has psi_pole near %.4g: give --psi-pole in place of the strength.",
            second.at.value[QUANTITY_POLE]);
    else
        notes_add(notes, "Two solutions share these inputs; this is the one continuous with Kerr.");
    return STATUS_OK;
}

static Status note_excited(const Theory *theory, const BranchPoint *point, Notes *notes) {
    const double *at = point->tangent.at.value, strength = at[QUANTITY_STRENGTH_M];
    if (fabs(strength) * theory_coupling_unit(theory) < EXCITED_LEAST_STRENGTH ||
        fabs(at[QUANTITY_SPIN]) >= 1 || !hair_is_linear_on_kerr(theory))
        return STATUS_OK;
    double onset = NAN;
    TRY(bifurcation_estimate_on_kerr(theory, point_is_static(point) ? 0 : at[QUANTITY_SPIN],
                                     strength, 1, &onset));
    if (strength / onset > EXCITED_NOTE_SHARE)
        notes_add(notes, "A hole whose hair has radial nodes may share these inputs: --nodes asks "
                         "for it.");
    return STATUS_OK;
}

static void note_weak_pole(const Theory *theory, const BranchPoint *point, Notes *notes) {
    const double *at = point->tangent.at.value;
    if (hair_origin(theory) == HAIR_SOURCED && theory_has_scaled_coupling(theory) &&
        fabs(at[QUANTITY_SPIN]) > POLE_REVERSING_SPIN &&
        fabs(at[QUANTITY_POLE]) < WEAK_POLE_SHARE * fabs(point_farthest_psi(point)))
        notes_add(
            notes,
            "Rotation weakens psi at the pole, and can reverse it, so other holes may share this "
            "psi_pole: --sign, or a strength, tells them apart.");
}

/* A small F′(0) joins one side of an onset to Kerr's branch, and cuts the other off. */
static bool has_broken_onset(const Theory *theory, const BranchPoint *point) {
    return theory_has_scaled_coupling(theory) && theory_at_zero(theory, 1) != 0 &&
           point->tangent.at.value[QUANTITY_STRENGTH_M] * theory_at_zero(theory, 2) > BROKEN_ONSET;
}

Status other_holes_note(const Problem *problem, const Route *route, const BranchPoint *point,
                        Notes *notes) {
    const Theory *theory = &problem->theory;
    TRY(note_second_solution(problem, point, notes));
    if (route->deformed)
        notes_add(
            notes,
            "This hole was not found along a branch from Kerr, but by deforming the coupling.");
    if (problem_gives_pole(problem)) {
        note_weak_pole(theory, point, notes);
        return STATUS_OK;
    }
    if (problem->strength.value != 0 && point->tangent.at.value[QUANTITY_HAIR] == 0)
        notes_add(notes, "Nothing in this theory sources hair here, so the hole has none.");
    const int tied = theory_tied_parameter(theory);
    if (problem->strength.value == 0 && tied != NO_INDEX)
        notes_add(
            notes, "At zero strength no finite %s has the %s given, so this is Kerr with 0 for it.",
            theory->physics.parameter[tied].name, theory->physics.parameter[tied].by_strength);
    if (theory_scalarizes(theory) && problem->nodes == 0)
        TRY(note_excited(theory, point, notes));
    if (has_broken_onset(theory, point))
        notes_add(notes,
                  "But for F'(0) this strength would be past an onset, so a hole with hair of the "
                  "other sign may share these inputs: --psi-pole with that sign asks for it.");
    if (scalarization_has_two_sides(theory))
        notes_add(notes,
                  "%s is not even, so a different hole, with hair of the other sign, may "
                  "share these inputs: --psi-pole with that sign asks for it.",
                  theory->physics.n_functions > 1 ? "The action" : "F");
    return STATUS_OK;
}

Status other_holes_in_refusal(Status status, const Problem *problem) {
    const Theory *theory = &problem->theory;
    const bool sourced = hair_origin(theory) == HAIR_SOURCED;
    const Function *coupling = physics_coupling_function(&theory->physics);
    if (status == STATUS_NO_SOLUTION && problem_gives_pole(problem) && problem->sign == 0 &&
        !sourced && theory_has_scaled_coupling(theory) &&
        fabs(problem_kerr_spin(problem)) > POLE_REVERSING_SPIN)
        return FAIL(status, "%s; %s asks for the branch at the other sign of %s", status_message(),
                    KEYWORD("sign"), theory->physics.parameter[STRENGTH].name);
    if (status != STATUS_NO_SOLUTION || problem_gives_pole(problem) || !coupling ||
        coupling->formula.shape == FORMULA_CONSTANT || (sourced && theory_turns_once(theory)))
        return status;
    if (!theory_scalarizes(theory) || problem->nodes > 0)
        return FAIL(status,
                    "%s; to ask for a hole on another branch, give %s in place of the strength",
                    status_message(), KEYWORD("psi_pole"));
    return FAIL(status, "%s; to ask for a hole on another branch, give %s, %s or %s",
                status_message(), KEYWORD("psi_pole"), KEYWORD("nodes"), KEYWORD("bald"));
}
