/* What a mode looks like: how the energy that it sends to infinity divides among the multipoles.
 * Unlike the eigenfunction, that does not depend on the gauge. With a massive scalar, whose waves
 * fall behind or never leave, it is read at a finite distance, and is only a guide. */
#ifndef BONNET_RINGDOWN_RADIATION_H
#define BONNET_RINGDOWN_RADIATION_H

#include "ringdown/kerr/label.h"
#include "ringdown/modes/converge.h"
#include "ringdown/modes/far_waves.h"

typedef struct {
    double share[MODE_TYPES]; /* of mass multipoles, current multipoles and the scalar; sum 1 */
    ModeType main_type;       /* that of the largest share */
    int main_l;               /* the spherical harmonic that carries most of it */
} Radiation;

/* The names of the shares in every output, by ModeType. */
static const char *const SHARE_NAMES[MODE_TYPES] = {"polar_share", "axial_share", "scalar_share"};

Status radiation_measure(const Background *hole, FarWaves waves, const Estimate *estimate,
                         Radiation *radiation, Arena *arena);

#endif
