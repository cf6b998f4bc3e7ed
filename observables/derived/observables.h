/* What observers measure: the quadrupole, the horizon's shape, and the constants of the orbits.
 *
 * These come from a finished solution. They are outside the set that --tol covers and outside the
 * solver's digest, so changing one solves no hole again. */
#ifndef BONNET_DERIVED_OBSERVABLES_H
#define BONNET_DERIVED_OBSERVABLES_H

#include "core/measure/observable.h"

/* Puts their rows at the end of the table. */
void derived_add(ObservableTable *table, const Physics *physics);

#endif
