/* A solution minus Kerr on a tensor-product grid, and a model's distance from it. */
#ifndef BONNET_SAMPLES_H
#define BONNET_SAMPLES_H

#include "core/spacetime/fit_model.h"

typedef struct {
    int nx, ntheta;
    double *x, *theta;
    double *theta_weight; /* of the mean over the sphere; only where the model is fitted */
    Terms *radial, *angular;
    double *difference[MAX_FIELDS]; /* of the barred fields, [x][θ] */
} Samples;

typedef struct {
    double field;    /* the largest |model − solution| */
    double weighted; /* the same of the barred field, times samples_weight */
    double rounding; /* what another order of summation could add to `field` */
} Misfit;

/* Chebyshev–Gauss nodes in x, and Gauss–Legendre nodes in cos θ. */
Status samples_to_fit(const Model *model, const Series *solved, int nx, int ntheta,
                      Samples *samples, Arena *arena);

/* Other points, and more, that include the horizon, infinity, the axis and the equator. */
Status samples_to_check(const Model *model, const Series *solved, const Samples *fitted,
                        Samples *samples, Arena *arena);

/* M, J and the charge are the values at infinity of the sums for f, ω and matter, so these fields
 * are weighted by the inverse of their prefactors. */
double samples_weight(int field, double x);

Misfit samples_misfit(const Samples *samples, int field, const Expansion *expansion);

#endif
