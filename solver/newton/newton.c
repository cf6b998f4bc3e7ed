#include "solver/newton/newton.h"

#include "solver/newton/tuning.h"

#include <cblas.h>
#include <stdlib.h>
#include <string.h>

static Status solver_init(Solver *solver, const Theory *theory, Grid grid) {
    TRY(system_init(&solver->system, theory, grid, &solver->arena));
    solver->residual = arena_reals(&solver->arena, solver->system.size);
    solver->step = arena_reals(&solver->arena, solver->system.size);
    solver->trial = arena_reals(&solver->arena, solver->system.size);
    return bordered_init(&solver->bordered, &solver->system, &solver->arena);
}

static Status keep_if_ok(Status status, Solver **solver) {
    if (status != STATUS_OK) {
        solver_free(*solver);
        *solver = NULL;
    }
    return status;
}

Status solver_create(const Theory *theory, Grid grid, Solver **solver) {
    *solver = calloc(1, sizeof **solver);
    if (!*solver)
        return FAIL(STATUS_SYSTEM, "out of memory");
    return keep_if_ok(solver_init(*solver, theory, grid), solver);
}

Status solver_load(Solver *solver, const State *state) {
    State *own = &solver->system.state;
    own->parameters = state->parameters;
    own->omega_h = state->omega_h;
    return series_interpolate(&state->series, &own->series);
}

Status solver_copy(const Solver *from, Grid grid, Solver **solver) {
    TRY(solver_create(from->system.theory, grid, solver));
    memcpy((*solver)->system.conditions, from->system.conditions, sizeof from->system.conditions);
    (*solver)->observer = from->observer;
    (*solver)->bordered.coupled = from->bordered.coupled;
    return keep_if_ok(solver_load(*solver, &from->system.state), solver);
}

Status solver_regrid(Solver **solver, Grid grid) {
    Solver *moved = NULL;
    TRY(solver_copy(*solver, grid, &moved));
    solver_free(*solver);
    *solver = moved;
    return STATUS_OK;
}

void solver_free(Solver *solver) {
    if (!solver)
        return;
    bordered_free(&solver->bordered);
    arena_free(&solver->arena);
    free(solver);
}

double largest_entry(const double *vector, size_t size) {
    return fabs(vector[cblas_idamax((int)size, vector, 1)]);
}

/* The residual as the change in the unknowns that it calls for. The raw residual is no measure,
 * since its rows differ in scale by many powers of ten. */
static double merit(Solver *solver) {
    memcpy(solver->trial, solver->residual, solver->system.size * sizeof(double));
    bordered_precondition(&solver->bordered, solver->trial);
    return cblas_dnrm2((int)solver->system.size, solver->trial, 1);
}

/* Halves the step until it helps, and leaves the new residual. */
static Status relax(Solver *solver, double size, double least_damping, double *damping) {
    const bool whole = size <= SAFE_STEP || least_damping == 1;
    const double before = whole ? INFINITY : merit(solver);
    *damping = 1;
    system_move(&solver->system, -1, solver->step);
    for (;;) {
        system_residual(&solver->system, solver->residual);
        if (whole || merit(solver) < before)
            return STATUS_OK;
        *damping /= 2;
        if (*damping < least_damping)
            return FAIL(STATUS_FAILED, "Newton's method diverges");
        system_move(&solver->system, *damping, solver->step);
    }
}

static Status report(const Solver *solver, double step) {
    const double residual = bordered_scaled_residual(&solver->bordered, solver->residual);
    return iteration_report(solver->observer, (Iteration){&solver->system, step, residual});
}

Status newton_solve(Solver *solver, NewtonGoal goal, int *iterations) {
    System *system = &solver->system;
    system_residual(system, solver->residual);
    double previous = INFINITY;
    for (int k = 1; k <= goal.most_iterations; k++) {
        TRY(bordered_update(&solver->bordered));
        memcpy(solver->step, solver->residual, system->size * sizeof(double));
        TRY(bordered_solve(&solver->bordered, FORCING_TERM, solver->step));
        const double size = largest_entry(solver->step, system->size);
        const double most = goal.least_damping < 1 || k == 2 ? MOST_GROWTH : MOST_CONTRACTION;
        if (size > ROUNDING_STEP && size > most * previous)
            return FAIL(STATUS_FAILED, "Newton's method diverges");
        double damping = 1;
        TRY(relax(solver, size, goal.least_damping, &damping));
        TRY(report(solver, damping * size));
        if (k == 1)
            goal.tolerance = fmax(goal.tolerance, goal.reduction * size);
        /* What is left is the linear solver's share and the quadratic term. */
        const double contraction = k == 1 ? fmin(1, ASSUMED_NONLINEARITY * size) : size / previous;
        const double left = size * fmax(FORCING_SAFETY * FORCING_TERM, contraction);
        if (damping == 1 && (left <= goal.tolerance ||
                             (size < ROUNDING_STEP && contraction > ROUNDING_CONTRACTION))) {
            series_update(&system->state.series);
            if (iterations)
                *iterations = k;
            return STATUS_OK;
        }
        previous = size;
    }
    return FAIL(STATUS_FAILED, "Newton's method did not converge in %d iterations",
                goal.most_iterations);
}
