/* What a mode looks like: how the energy that it sends to infinity divides among the multipoles.
 * Unlike the eigenfunction, that does not depend on the gauge. */
#ifndef BONNET_RINGDOWN_RADIATION_H
#define BONNET_RINGDOWN_RADIATION_H

#include "ringdown/eigen/eigenpair.h"
#include "ringdown/kerr/label.h"

typedef struct {
    double share[MODE_TYPES]; /* of mass multipoles, current multipoles and the scalar; sum 1 */
    ModeType main_type;       /* that of the largest share */
    int main_l;               /* the spherical harmonic that carries most of it */
} Radiation;

/* The names of the shares in every output, by ModeType. */
static const char *const SHARE_NAMES[MODE_TYPES] = {"polar_share", "axial_share", "scalar_share"};

Status radiation_measure(Sector sector, const Eigenpair *pair, Radiation *radiation, Arena *arena);

#endif
