/* The full equations, as a Method for error control. */
#ifndef BONNET_NONLINEAR_H
#define BONNET_NONLINEAR_H

#include "solver/estimate.h"
#include "solver/newton.h"

typedef struct {
    const Theory *theory;
    Condition conditions[BORDER];
    Observer observer; /* not told of the error estimate's iterations */
} Nonlinear;

/* The same hole as the solver's. */
Nonlinear nonlinear_like(const Solver *solver);

/* Keeps the pointer. */
Method nonlinear_method(Nonlinear *problem);

#endif
