/* Relaxed Newton–Raphson on one grid. */
#ifndef BONNET_NEWTON_H
#define BONNET_NEWTON_H

#include "solver/linear/bordered.h"
#include "solver/newton/iteration.h"

/* One grid's equations and all the room to solve them. It lives on the heap, and never moves. */
typedef struct {
    System system;
    Bordered bordered;
    double *residual, *step, *trial;
    Observer observer;
    Arena arena;
} Solver;

Status solver_create(const Theory *theory, Grid grid, Solver **solver);

/* A solver with the same hole, conditions and observer on another grid. */
Status solver_copy(const Solver *from, Grid grid, Solver **solver);

/* Moves to another grid. A failure leaves the solver as it was. */
Status solver_regrid(Solver **solver, Grid grid);

/* Takes NULL too. */
void solver_free(Solver *solver);

/* Takes the state from any grid. */
Status solver_load(Solver *solver, const State *state);

typedef struct {
    double tolerance; /* on the error left in the unknowns */
    double reduction; /* or on that error over the first step; 0 to go by `tolerance` alone */
    int most_iterations;
    double least_damping; /* 1 takes whole steps, and gives up unless they shrink */
} NewtonGoal;

/* The largest absolute value. */
double largest_entry(const double *vector, size_t size);

/* After a failure the state is of no use. `iterations` may be NULL. */
Status newton_solve(Solver *solver, NewtonGoal goal, int *iterations);

#endif
