#include "solver/families/family_table.h"

#include "core/measure/declared.h"
#include "solver/families/traverse.h"
#include "solver/families/tuning.h"
#include "solver/problems/nonlinear.h"
#include "solver/problems/solve.h"

#include <math.h>
#include <string.h>

enum { MOST_TRIALS = 2 * FAMILY_MOST_HOLES };

typedef struct {
    double length;
    bool kept;
} Trial;

typedef struct {
    const Problem *problem;
    FamilyTable *table;
    Waypoints waypoints;
    int n_trials;
    Trial trial[MOST_TRIALS]; /* in order along the family */
} Tabulation;

ObservableTable family_observables(const Physics *physics) {
    ObservableTable table = observables_covered(physics);
    declared_add_pole(&table, physics);
    return table;
}

static Status measure(const Solution *solution, Measured found[MOST_READINGS]) {
    Approximations hole;
    TRY(approximations_of_solution(&hole, solution));
    const ObservableTable observables = family_observables(&solution->physics);
    return observable_table_measure(&observables, &hole, UNITS_MASS, found);
}

static void insert(double *column, size_t count, size_t row, double value) {
    memmove(column + row + 1, column + row, (count - row) * sizeof *column);
    column[row] = value;
}

static Status add_row(Tabulation *tabulation, const Solver *coarse, size_t row, Arena *arena) {
    FamilyTable *table = tabulation->table;
    Solution solution;
    TRY(nonlinear_refine(coarse, &tabulation->problem->accuracy, &solution, arena));
    TRY(solve_check_branch(tabulation->problem, &solution));
    Measured found[MOST_READINGS] = {0};
    TRY(measure(&solution, found));
    for (int i = 0; i < MOST_READINGS; i++) {
        insert(table->values[i], table->count, row, found[i].value);
        insert(table->errors[i], table->count, row, found[i].error);
    }
    insert(table->regularity, table->count++, row, solution.regularity);
    return STATUS_OK;
}

/* Notes the trial, and returns it. `row` gets its place among the holes that were kept. */
static Trial *add_trial(Tabulation *tabulation, double length, size_t *row) {
    Trial *trial = tabulation->trial, *end = trial + tabulation->n_trials++;
    for (*row = 0; trial < end && trial->length < length; trial++)
        *row += trial->kept;
    memmove(trial + 1, trial, (size_t)(end - trial) * sizeof *trial);
    *trial = (Trial){length, false};
    return trial;
}

static Status try_hole(Tabulation *tabulation, double length) {
    if (tabulation->table->count == FAMILY_MOST_HOLES || tabulation->n_trials == MOST_TRIALS)
        return STATUS_OK;
    size_t row = 0;
    Trial *trial = add_trial(tabulation, length, &row);
    Solver *coarse = NULL;
    Arena arena = {0};
    Status status = waypoints_hole(&tabulation->waypoints, length, &coarse);
    if (status == STATUS_OK)
        status = add_row(tabulation, coarse, row, &arena);
    solver_free(coarse);
    arena_free(&arena);
    trial->kept = status == STATUS_OK;
    tabulation->table->left_out += status == STATUS_FAILED;
    return status_unless_failed(status);
}

/* Up to the physical end, if the family goes on past it. */
static double physical_length(const Waypoints *waypoints) {
    const Waypoint *last = waypoints->at + waypoints->count - 1, *inside = last;
    if (waypoints->last_share > 0)
        return last[-1].length + waypoints->last_share * (last->length - last[-1].length);
    while (inside > waypoints->at && inside->tangent.regularity < 0)
        inside--;
    if (inside == last || inside->tangent.regularity < 0)
        return last->length;
    const double before = inside[0].tangent.regularity, after = inside[1].tangent.regularity;
    const double share = FAMILY_BOUND_APPROACH * before / (before - after);
    return inside->length + share * (inside[1].length - inside->length);
}

/* The stepper's own holes show where the family changes fastest. */
static Status try_waypoints(Tabulation *tabulation) {
    const Waypoints *waypoints = &tabulation->waypoints;
    double last_kept = NAN;
    for (int i = 0; i < waypoints->count; i++) {
        const double position = waypoints->at[i].tangent.at.value[waypoints->parameter];
        const double spacing = waypoints->parameter == QUANTITY_SPIN
                                   ? FAMILY_SPIN_SPACING
                                   : FAMILY_STRENGTH_SPACING * fabs(position);
        if (fabs(position - last_kept) < spacing && i + 1 < waypoints->count)
            continue;
        const size_t before = tabulation->table->count;
        const bool cut = waypoints->last_share > 0 && i + 1 == waypoints->count;
        TRY(try_hole(tabulation, cut ? physical_length(waypoints) : waypoints->at[i].length));
        last_kept = tabulation->table->count > before ? position : last_kept;
    }
    return STATUS_OK;
}

/* Holes at the very end are by far the slowest, so a short table keeps further from it. */
static Status try_evenly(Tabulation *tabulation, int points) {
    const double span = physical_length(&tabulation->waypoints) * (1 - 1.0 / (points * points));
    TRY(try_hole(tabulation, 0));
    for (int i = 1; i < points && span > 0; i++)
        TRY(try_hole(tabulation, span * i / (points - 1)));
    return STATUS_OK;
}

/* The middle of the widest gap that borders on a hole, or NaN if there is none. */
static double widest_gap(const Tabulation *tabulation) {
    const Trial end = {physical_length(&tabulation->waypoints), false};
    double widest = 0, middle = NAN;
    for (int i = 0; i < tabulation->n_trials; i++) {
        const Trial *from = &tabulation->trial[i];
        const Trial *to = i + 1 < tabulation->n_trials ? from + 1 : &end;
        const double promise = from->kept && to->kept ? 1 : FAMILY_DOUBTFUL_GAP;
        const double width = promise * (fmin(to->length, end.length) - from->length);
        if (width > widest && (from->kept || to->kept || tabulation->table->count == 0)) {
            widest = width;
            middle = (from->length + fmin(to->length, end.length)) / 2;
        }
    }
    return middle;
}

static Status fill_gaps(Tabulation *tabulation, int points) {
    const FamilyTable *table = tabulation->table;
    for (int left = points + FAMILY_SPARE_TRIALS; left > 0 && table->count < (size_t)points;
         left--) {
        const double length = widest_gap(tabulation);
        if (isnan(length))
            break;
        TRY(try_hole(tabulation, length));
    }
    return STATUS_OK;
}

static Status choose_holes(Tabulation *tabulation) {
    const FamilyTable *table = tabulation->table;
    const int points = tabulation->problem->points;
    TRY(points ? try_evenly(tabulation, points) : try_waypoints(tabulation));
    TRY(fill_gaps(tabulation, points ? points : FAMILY_FEWEST_HOLES - table->left_out));
    if (table->count == 0)
        return FAIL(STATUS_FAILED, "no hole of the family met the tolerance: %s", status_message());
    if (table->count < (size_t)points)
        return FAIL(STATUS_FAILED,
                    "only %zu holes of the family met the tolerance, and %s is %d: %s",
                    table->count, KEYWORD("points"), points, status_message());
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
    memset(table, 0, sizeof *table);
    TRY(problem_check_family(problem));
    Route route = route_of_problem(problem, observer);
    Tabulation tabulation = {.problem = problem, .table = table};
    Status status =
        traverse_family(problem, &route, &tabulation.waypoints, &table->end, &table->notes);
    table->limits = route_limits(&route);
    table->parameter = tabulation.waypoints.parameter;
    if (status == STATUS_OK)
        status = choose_holes(&tabulation);
    arena_free(&tabulation.waypoints.arena);
    add_notes(table);
    return status;
}
