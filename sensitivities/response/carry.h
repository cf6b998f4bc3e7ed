/* Carrying a hole in steps from ψ∞ = 0 to another value, with its invariants fixed. */
#ifndef BONNET_SENSITIVITIES_CARRY_H
#define BONNET_SENSITIVITIES_CARRY_H

#include "sensitivities/response/response.h"

/* The hole has its response, before and after. STATUS_NO_SOLUTION says where it stops existing, and
 * why. `error` is the relative error of the hole that it starts as. */
Status carry_to(CarriedHole *hole, double psi_infinity, double error);

#endif
