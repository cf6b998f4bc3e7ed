/* The observables that a theory declares: its parameters and its charges. */
#ifndef BONNET_DECLARED_H
#define BONNET_DECLARED_H

#include "core/measure/observable.h"

/* Each parameter comes at ρ_H = 1, and in units of the mass. */
enum { MOST_DECLARED = MAX_MATTER + 2 * MAX_PARAMETERS };

/* Each takes the place of a row that has its name and no function, or else goes at the end. Such a
 * row that is left over is zero if the theory says so, and otherwise absent. */
void declared_add(ObservableTable *table, const Physics *physics);

/* Appends psi_pole, if the theory has a ψ. */
void declared_add_pole(ObservableTable *table, const Physics *physics);

#endif
