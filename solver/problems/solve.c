#include "solver/problems/solve.h"

#include "core/measure/surfaces.h"
#include "solver/equations/hair.h"
#include "solver/problems/homotopy.h"
#include "solver/problems/nonlinear.h"
#include "solver/problems/tuning.h"

/* On a grid that is too coarse, Newton's method can leave the hole that continuation found. */
static Status check_same_hole(const BranchPoint *point, const Solution *solution) {
    const Metric metric = state_metric(&solution->best, &solution->physics);
    Surfaces surfaces;
    surfaces_at_infinity(&metric, &surfaces);
    const double *expected = point->tangent.at.value;
    const double hair = surfaces_hair(&metric, &surfaces), slack = SAME_SPIN + solution->error;
    const double spin = surfaces.angular_momentum / (surfaces.mass * surfaces.mass);
    if (fabs(hair - expected[QUANTITY_HAIR]) >
            SAME_HAIR_SHARE * fabs(expected[QUANTITY_HAIR]) + HAIR_ROUNDING ||
        fabs(spin - expected[QUANTITY_SPIN]) > slack)
        return FAIL(STATUS_FAILED, "on this grid the solver fell onto another black hole");
    return STATUS_OK;
}

/* Bald holes solve a scalarizing theory too, and Newton's method can fall onto one. */
static Status check_hair(const Theory *theory, const Solution *solution) {
    const Series *series = &solution->best.series;
    const size_t points = series_points(series);
    const double *hair = series->values + (size_t)hair_field(theory) * points;
    if (theory_scalarizes(theory) &&
        !(largest_entry(hair, points) >
          fmax(solution->field_error, HAIR_ROUNDING) * theory_field_unit(theory)))
        return FAIL(STATUS_FAILED, "the solver found a hole whose hair cannot be told from none");
    return STATUS_OK;
}

/* Only the guess can show that its grid will do. The point is solved too roughly: its last
 * coefficients are noise, and would add nodes at every step of a scan. */
static bool is_on_a_good_grid(const Problem *problem, const BranchPoint *point) {
    return problem->guess.metric &&
           series_same_nodes(&problem->guess.state->series, &point->solver->system.state.series) &&
           refine_grid_will_do(&problem->accuracy, &problem->guess.state->series);
}

static Status refine(const Problem *problem, const BranchPoint *point, const Notes *notes,
                     Solution *solution, Arena *arena) {
    TRY(is_on_a_good_grid(problem, point)
            ? nonlinear_refine_in_place(point->solver, &problem->accuracy, solution, arena)
            : nonlinear_refine(point->solver, &problem->accuracy, solution, arena));
    for (int i = 0; i < notes->count; i++)
        notes_add(&solution->notes, "%s", notes->sentence[i]);
    if (!problem->bald)
        TRY(check_hair(&problem->theory, solution));
    return check_same_hole(point, solution);
}

Status solve_hole(const Problem *problem, Observer observer, Solution *solution, Arena *arena) {
    TRY(problem_needs_strength(problem));
    TRY(problem_check(problem));
    BranchPoint point;
    Notes notes = {0};
    Status status = homotopy_to_hole(problem, observer, &point, &notes);
    if (status == STATUS_OK)
        status = refine(problem, &point, &notes, solution, arena);
    point_free(&point);
    return status;
}
