/* The full equations, as a Method for error control. */
#ifndef BONNET_NONLINEAR_H
#define BONNET_NONLINEAR_H

#include "solver/adaptivity/refine.h"
#include "solver/newton/newton.h"

typedef struct {
    const Theory *theory;
    Condition conditions[MAX_BORDER];
    Observer observer;
    Solver *spare; /* with factors for the first grid, to take the first solve; or NULL */
} Nonlinear;

/* Keeps the pointer. */
Method nonlinear_method(Nonlinear *equations);

/* Takes the solver's coarse hole to this accuracy, under the solver's own conditions. */
Status nonlinear_refine(const Solver *solver, const Accuracy *accuracy, Solution *solution,
                        Arena *arena);

/* The same, but it begins on the solver's own grid, with its factors. */
Status nonlinear_refine_in_place(Solver *solver, const Accuracy *accuracy, Solution *solution,
                                 Arena *arena);

#endif
