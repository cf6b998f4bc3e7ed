#include "solver/problems/nonlinear.h"

#include "solver/adaptivity/checks.h"
#include "solver/problems/tuning.h"
#include "solver/regularity/ellipticity.h"
#include "solver/regularity/regularity.h"

#include <string.h>

static Status iterate(Nonlinear *equations, Solver *solver, const State *guess, Effort effort) {
    memcpy(solver->system.conditions, equations->conditions, sizeof equations->conditions);
    solver->observer =
        effort.principal ? equations->observer : observer_auxiliary(equations->observer);
    if (guess->series.values != solver->system.state.series.values)
        TRY(solver_load(solver, guess));
    const NewtonGoal goal = {effort.tolerance, effort.reduction, FINAL_MOST_ITERATIONS,
                             FINAL_LEAST_DAMPING};
    return newton_solve(solver, goal, NULL);
}

static Status solve(void *self, const State *guess, Grid grid, Effort effort, State *result,
                    Arena *arena) {
    Nonlinear *equations = self;
    Solver *solver = equations->spare, *own = NULL;
    equations->spare = NULL;
    if (!solver) {
        TRY(solver_create(equations->theory, grid, &own));
        solver = own;
    }
    Status status = iterate(equations, solver, guess, effort);
    if (status == STATUS_OK) {
        *result = solver->system.state;
        status = series_copy(&solver->system.state.series, &result->series, arena);
    }
    solver_free(own);
    return status;
}

static Status observe(void *self, const State *state, Readings *readings) {
    const Metric metric = state_metric(state, &((Nonlinear *)self)->theory->physics);
    return observables_read(&metric, readings);
}

static Status check(void *self, Solution *solution) {
    const Theory *theory = ((Nonlinear *)self)->theory;
    TRY(checks_measure(theory, &solution->best, &solution->checks));
    const Status status = checks_judge(&solution->checks, solution->error);
    if (status == STATUS_OK || theory->physics.entropy_is_known)
        return status;
    return FAIL(status,
                "%s; the theory declares no entropy, and Smarr's relation took the density %s",
                status_message(), theory->physics.entropy);
}

Method nonlinear_method(Nonlinear *equations) {
    return (Method){solve, observe, check, equations};
}

static Status is_mixed(const System *system, bool *mixed) {
    double least = 1;
    if (ellipticity_matters(system->theory, &system->state))
        TRY(ellipticity(system->theory, &system->state, &least));
    *mixed = least <= 0 && regularity(system->theory, &system->state).least > 0;
    return STATUS_OK;
}

static Status refine(const Solver *solver, Solver *spare, const Accuracy *accuracy,
                     Solution *solution, Arena *arena) {
    const System *system = &solver->system;
    Nonlinear equations = {.theory = system->theory, .observer = solver->observer, .spare = spare};
    memcpy(equations.conditions, system->conditions, sizeof equations.conditions);
    const Method method = nonlinear_method(&equations);
    *solution = (Solution){.physics = system->theory->physics};
    Accuracy own = *accuracy;
    TRY(is_mixed(system, &own.distrusted));
    TRY(refine_solution(&method, &own, &system->state, spare ? &system->state : NULL, solution,
                        arena));
    solution_set_regularity(solution, regularity(system->theory, &solution->best).least);
    return STATUS_OK;
}

Status nonlinear_refine(const Solver *solver, const Accuracy *accuracy, Solution *solution,
                        Arena *arena) {
    return refine(solver, NULL, accuracy, solution, arena);
}

Status nonlinear_refine_in_place(Solver *solver, const Accuracy *accuracy, Solution *solution,
                                 Arena *arena) {
    return refine(solver, solver, accuracy, solution, arena);
}
