#include "solver/families/family_table.h"

#include "core/measure/measurement.h"
#include "solver/equations/hair.h"
#include "solver/families/tuning.h"
#include "solver/problems/branch_start.h"
#include "solver/problems/homotopy.h"
#include "solver/problems/nonlinear.h"

#include <math.h>
#include <string.h>

typedef struct {
    FamilyTable *table;
    const Accuracy *accuracy;
    double last_kept, last_tried; /* values of the parameter */
} Tabulation;

static Status append(Tabulation *tabulation, const BranchPoint *point, Arena *arena) {
    FamilyTable *table = tabulation->table;
    Solution solution;
    TRY(nonlinear_refine(point->solver, tabulation->accuracy, &solution, arena));
    Measured found[MOST_READINGS] = {0};
    TRY(solution_observables(&solution, UNITS_MASS, found));
    for (int i = 0; i < MOST_READINGS; i++) {
        table->values[i][table->count] = found[i].value;
        table->errors[i][table->count] = found[i].error;
    }
    table->regularity[table->count++] = solution.regularity;
    tabulation->last_kept = point_parameter(point);
    return STATUS_OK;
}

static Status record(Tabulation *tabulation, const BranchPoint *point) {
    if (point_parameter(point) == tabulation->last_tried)
        return STATUS_OK;
    tabulation->last_tried = point_parameter(point);
    Arena arena = {0};
    const Status status = tabulation->table->count < FAMILY_MOST_HOLES
                              ? append(tabulation, point, &arena)
                              : STATUS_FAILED;
    arena_free(&arena);
    tabulation->table->left_out += status == STATUS_FAILED;
    return status_unless_failed(status);
}

static Status visit(void *context, const BranchPoint *point) {
    Tabulation *tabulation = context;
    const double position = point_parameter(point);
    const double spacing = point->parameter == QUANTITY_SPIN
                               ? FAMILY_SPIN_SPACING
                               : FAMILY_STRENGTH_SPACING * fabs(position);
    return fabs(position - tabulation->last_kept) < spacing ? STATUS_OK : record(tabulation, point);
}

static Status first_point(const Problem *problem, Observer observer, BranchPoint *point,
                          Notes *notes) {
    const Target strength = problem->strength;
    if (!isnan(strength.value)) {
        if (problem->rotation.value == 0)
            return FAIL(STATUS_BAD_INPUT, "%s in spin must start from a rotating hole",
                        KEYWORD("family"));
        TRY(homotopy_to_hole(problem, observer, point, notes));
        return homotopy_switch(point, condition_fix(strength.quantity, strength.value),
                               QUANTITY_SPIN, problem->rotation.value);
    }
    TRY(problem_needs_kerr(problem));
    const Target target = {scaled_strength(&problem->theory), INFINITY};
    double onset_m = NAN;
    return branch_start(&problem->theory, problem_kerr_spin(problem), problem_rotation(problem),
                        target, 0, observer, point, &onset_m);
}

static Status traverse(const Problem *problem, Observer observer, FamilyTable *table,
                       Stepper *stepper) {
    const BranchPoint *point = &stepper->point;
    TRY(first_point(problem, observer, &stepper->point, &table->notes));
    *stepper = stepper_from(stepper->point);
    stepper->longest = theory_scalarizes(&problem->theory) ? INFINITY : FAMILY_LONGEST_STEP;
    table->parameter = point->parameter;
    Tabulation tabulation = {table, &problem->accuracy, NAN, NAN};
    TRY(record(&tabulation, point));
    const bool outwards = point->parameter == QUANTITY_SPIN || theory_scalarizes(&problem->theory);
    const double sense = outwards ? point_parameter(point) : 1;
    TRY(branch_follow(stepper, copysign(INFINITY, sense), (Visitor){visit, &tabulation},
                      &table->end));
    TRY(record(&tabulation, point));
    if (table->count == 0)
        return FAIL(STATUS_FAILED, "no hole of the family met the tolerance: %s", status_message());
    return STATUS_OK;
}

static void add_notes(FamilyTable *table) {
    int past_bound = 0;
    for (size_t i = 0; i < table->count; i++)
        past_bound += table->regularity[i] < 0;
    if (past_bound > 0)
        notes_add(&table->notes, "Holes past the regularity bound, which may be unphysical: %d.",
                  past_bound);
    if (table->left_out > 0)
        notes_add(&table->notes,
                  "Holes left out, since they missed the tolerance or failed a check: %d.",
                  table->left_out);
}

Status family_tabulate(const Problem *problem, Observer observer, FamilyTable *table) {
    TRY(problem_check(problem));
    const Accuracy *accuracy = &problem->accuracy;
    if (accuracy->fixed || accuracy->grid.scheme != SCHEME_SPECTRAL || problem->guess.metric)
        return FAIL(STATUS_BAD_INPUT, "%s does not go with %s, %s or %s uniform", KEYWORD("family"),
                    KEYWORD("grid"), KEYWORD("start"), KEYWORD("scheme"));
    memset(table, 0, sizeof *table);
    Stepper stepper = {0};
    const Status status = traverse(problem, observer, table, &stepper);
    point_free(&stepper.point);
    add_notes(table);
    return status;
}
