/* The contour that suits a mode's waves far from the hole.
 *
 * The metric's go as exp(iωd), and a massive scalar's as exp(ikd) with k² = ω² − μ². No one factor
 * removes both, so the contour turns until both decay, and the factor leaves each to fade. */
#ifndef BONNET_RINGDOWN_FAR_WAVES_H
#define BONNET_RINGDOWN_FAR_WAVES_H

#include "ringdown/eigen/eigenpair.h"

/* In units of 1/M. */
typedef struct {
    double mass;     /* the scalar's */
    bool escapes;    /* which root k is: that of a wave that travels out, or of one that is bound */
    bool scalar_led; /* whether the scalar's wave is the larger */
} FarWaves;

Complex far_waves_wavenumber(FarWaves waves, Complex omega);

/* The contour's turn where no wave has to fade. */
double far_waves_plain_turn(Complex omega);

/* Gives a new mesh its contour, for a damped mode near this frequency. STATUS_FAILED if none will
 * do. */
Status far_waves_suit(FarWaves waves, Complex omega, Mesh *mesh);

/* For a mode that grows, on the real line: lets its waves fade, and changes its vector to match. */
void far_waves_fade(const Background *hole, Mesh *mesh, Eigenpair *pair);

#endif
