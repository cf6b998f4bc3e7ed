/* A hole of any kind behind one Metric, with all that its artifact holds. */
#ifndef BONNET_SPACETIME_HOLE_H
#define BONNET_SPACETIME_HOLE_H

#include "core/spacetime/far_scalar.h"
#include "core/spacetime/fit_model.h"
#include "core/spacetime/perturbation.h"

typedef enum { KIND_GR, KIND_NONLINEAR, KIND_PERTURBATIVE, KIND_FIT } Kind;

/* It points into itself, so it must not move while it is open. */
typedef struct {
    Kind kind;
    Metric metric;
    Solution solution; /* for a fit, the solution that was fitted */
    FarScalar far;     /* a solved hole's own part */
    /* A perturbative file's own parts. */
    Series next_order;
    Perturbation perturbation;
    Model model; /* a fit's own part */
    Arena arena;
} Artifact;

#endif
