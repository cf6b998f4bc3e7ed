/* One of Newton's iterations, as an observer is told of it. */
#ifndef BONNET_ITERATION_H
#define BONNET_ITERATION_H

#include "core/base/observer.h"
#include "solver/discretisation/system.h"

typedef struct Iteration {
    const System *system; /* with the state already moved */
    double step;          /* the largest correction */
    double residual;      /* the largest, with each row scaled to a 1-norm of 1 */
} Iteration;

Status iteration_report(Observer observer, Iteration iteration);

#endif
