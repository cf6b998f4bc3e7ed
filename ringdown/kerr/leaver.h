/* Kerr's frequencies from Teukolsky's equation, by Leaver's continued fractions. They say where a
 * label starts, and what a mode is compared with. No reported frequency is taken from here. */
#ifndef BONNET_RINGDOWN_LEAVER_H
#define BONNET_RINGDOWN_LEAVER_H

#include "ringdown/kerr/label.h"

#include <complex.h>

/* Mω, followed from Schwarzschild to this spin, with |spin| < 1. A scalar mode is then followed
 * from a massless field to this μM. */
Status leaver_frequency(Label label, double spin, double scalar_mass, double complex *omega);

#endif
