/* How far a slice violates its theory's Hamiltonian and momentum constraints. They are found from
 * the data alone, by finite differences, and share nothing with the solver. */
#ifndef BONNET_SLICE_CONSTRAINTS_H
#define BONNET_SLICE_CONSTRAINTS_H

#include "initial_data/slice/slice.h"

/* The sizes of the field equations' components along the normal, at M = 1. */
typedef struct {
    double hamiltonian, momentum;
} Violation;

/* They are known for general relativity, and for scalar-Gauss–Bonnet gravity with any optional
 * terms. */
bool constraints_are_known(const Physics *physics);

/* The largest between two values of slice_radius, at any angle. */
Violation constraints_largest(const Slice *slice, const Solution *solution, double nearest,
                              double furthest);

#endif
