/* A hole's metric, and the better approximations to it that give its errors. */
#ifndef BONNET_APPROXIMATIONS_H
#define BONNET_APPROXIMATIONS_H

#include "core/measure/error_bars.h"
#include "core/measure/surfaces.h"
#include "core/spacetime/hole.h"

typedef struct {
    Metric metric;
    Surfaces surfaces;
} Approximation;

enum { MOST_BETTER = MOST_REFINED + 1 };

/* It points into itself and into its source, so neither may move while it is in use. */
typedef struct {
    Kind kind;
    Approximation own;    /* the hole's own metric */
    Approximation solved; /* the same, but for a fit, where it is the solution that was fitted */
    int n_better;
    Approximation better[MOST_BETTER];
    double field_error;
    Perturbation perturbations[MOST_BETTER];
} Approximations;

Status approximations_of_solution(Approximations *hole, const Solution *solution);
Status approximations_of_artifact(Approximations *hole, const Artifact *artifact);

/* Sets the count and each reading. */
typedef Status Reader(const Approximation *approximation, const void *what, Readings *readings);

/* Reads every approximation in the same way, and gives the hole's numbers with their errors. */
Status approximations_measure(const Approximations *hole, Units units, Reader *read,
                              const void *what, Measured *found);

#endif
