#include "solver/problems/solve.h"

#include "core/measure/surfaces.h"
#include "solver/discretisation/radial_nodes.h"
#include "solver/discretisation/tuning.h"
#include "solver/equations/hair.h"
#include "solver/problems/deformation.h"
#include "solver/problems/existence.h"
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
    if (fabs(hair - expected[QUANTITY_HAIR]) > SAME_HAIR_SHARE * fabs(expected[QUANTITY_HAIR]) +
                                                   HAIR_POLE_SHARE * fabs(expected[QUANTITY_POLE]) +
                                                   HAIR_ROUNDING ||
        fabs(spin - expected[QUANTITY_SPIN]) > slack)
        return FAIL(STATUS_FAILED, "on this grid the solver fell onto another black hole");
    return STATUS_OK;
}

/* Bald holes solve a scalarizing theory too, and Newton's method can fall onto one. */
static Status check_hair(const Theory *theory, const Solution *solution) {
    const Series *series = &solution->best.series;
    const size_t points = series_points(series);
    const double *hair = series->values + (size_t)hair_field(theory) * points;
    if (!(largest_entry(hair, points) >
          fmax(solution->field_error, HAIR_ROUNDING) * theory_field_unit(theory)))
        return FAIL(STATUS_FAILED, "the solver found a hole whose hair cannot be told from none");
    return STATUS_OK;
}

static Status check_nodes(const Problem *problem, Solution *solution) {
    const Theory *theory = &problem->theory;
    const RadialNodes found = radial_nodes(&solution->best.series, hair_field(theory),
                                           solution->field_error * theory_field_unit(theory));
    if (found.most != problem->nodes)
        return FAIL(STATUS_FAILED,
                    "the hole that the solver found has %d radial node%s, and not %d", found.most,
                    found.most == 1 ? "" : "s", problem->nodes);
    if (found.fewest < found.most)
        notes_add(
            &solution->notes,
            "At this spin the number of radial nodes depends on the angle: it runs from %d to %d.",
            found.fewest, found.most);
    return STATUS_OK;
}

Status solve_check_branch(const Problem *problem, Solution *solution) {
    const Theory *theory = &problem->theory;
    const bool can_be_bald = theory_scalarizes(theory) || deformation_starts_branch(theory);
    if (problem->bald || (!can_be_bald && problem->nodes == 0))
        return STATUS_OK;
    TRY(check_hair(theory, solution));
    return check_nodes(problem, solution);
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
    TRY(solve_check_branch(problem, solution));
    return check_same_hole(point, solution);
}

Status solve_hole_within(const Problem *problem, Observer observer, Solution *solution,
                         Limits *limits, Arena *arena) {
    *limits = (Limits){0};
    TRY(problem_needs_strength(problem));
    TRY(problem_check(problem));
    Route route = route_of_problem(problem, observer);
    BranchPoint point;
    Notes notes = {0};
    Status status = homotopy_to_hole(problem, &route, &point, &notes);
    *limits = route_limits(&route);
    if (status == STATUS_OK)
        status = existence_if_mixed(refine(problem, &point, &notes, solution, arena), &point,
                                    solution, &limits->end);
    point_free(&point);
    return status;
}

Status solve_hole(const Problem *problem, Observer observer, Solution *solution, Arena *arena) {
    Limits limits;
    return solve_hole_within(problem, observer, solution, &limits, arena);
}
