/* A hole's sensitivities, with errors. This is re-entrant, and leaves nothing to free. */
#ifndef BONNET_SENSITIVITIES_H
#define BONNET_SENSITIVITIES_H

#include "core/base/observer.h"
#include "core/measure/error_bars.h"
#include "core/spacetime/hole.h"

enum { CARRIED_PSI, CARRIED_MASS, CARRIED_SENSITIVITY, CARRIED_SLOPE, CARRIED_COLUMNS };

extern const char *const CARRIED_NAMES[CARRIED_COLUMNS];

/* STATUS_BAD_INPUT if no hole of this kind has them. */
Status sensitivities_check_kind(Kind kind);

/* Of the hole carried to that ψ∞ with its couplings, entropy, J and electric charge fixed. Its mass
 * is 1 at ψ∞ = 0. A fit stands for the solution that was fitted. Only the slope can be absent,
 * and that adds a note. STATUS_NO_SOLUTION says where the hole stops existing on the way, and why.
 */
Status sensitivities_measure(const Artifact *artifact, double psi_infinity, Observer observer,
                             Measured found[CARRIED_COLUMNS], Notes *notes);

#endif
