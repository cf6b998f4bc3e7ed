/* Differentiation on a grid's nodes, as one-dimensional matrices. */
#ifndef BONNET_DERIVATIVES_H
#define BONNET_DERIVATIVES_H

#include "core/spacetime/series.h"
#include "solver/discretisation/three_point.h"

typedef struct {
    int nx, ntheta;
    double *first[2], *second[2]; /* by Direction, n × n; those in θ are transposed */
    ThreePoint *low_order[2];     /* by Direction, one for each node */
    double *horizon[2];           /* the value and the x derivative at x = 0, from the x nodes */
    ThreePoint horizon_low_order;
    double *one_minus_x;    /* at the nodes, to full precision */
    double *infinity;       /* the x derivative at x = 1 */
    double *pole;           /* the value at θ = 0, from the θ nodes */
    double *mean_sin;       /* ∫ sinθ dθ over [0, π/2], from the θ nodes */
    double *mean_sin_cubed; /* the same with 3/2 sin³θ */
} Derivatives;

Status derivatives_init(Derivatives *derivatives, const Series *series, Arena *arena);

/* From values[field][x][θ] to jets[entry][field][x][θ]. */
void derivatives_apply(const Derivatives *derivatives, int n_fields, const double *values,
                       double *jets);

#endif
