/* The series of ρ_H and the observables.
 *
 * Prograde turns with the hole, so an orbit's numbers have a kink or a jump at spin 0. What is
 * smooth there is the orbit that keeps its own sense: prograde for χ > 0, and retrograde for χ < 0.
 * Each series is fitted to that continuation, and is then read at |χ| alone. A range may lack that
 * spin, so at χ < 0 it reads the series of the opposite orbit. */
#ifndef BONNET_ATLAS_OBSERVABLES_FIT_H
#define BONNET_ATLAS_OBSERVABLES_FIT_H

#include "atlas/fit/refine.h"

/* `samples` has a hole for each place of the lattice. It leaves out the numbers of each orbit that
 * `jumps`, and of the opposite one. */
Status observables_fit(Atlas *atlas, Attempt *attempt, const Sample *const *samples,
                       const bool jumps[ORBIT_PLACES], double tolerance);

/* For a finished fit that has an onset. */
void observables_add_onset_error(Atlas *atlas);

#endif
