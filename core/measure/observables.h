/* The observables that --tol covers. */
#ifndef BONNET_OBSERVABLES_H
#define BONNET_OBSERVABLES_H

#include "core/measure/observable.h"

/* The rows that code picks by their index. A new row needs none. */
enum { OBS_ALPHA, OBS_ALPHA_M2, OBS_MASS, OBS_ANGULAR_MOMENTUM, OBS_SPIN, OBS_SCALAR_CHARGE };

/* Those of every theory, and then the parameters and charges that only this one has. */
ObservableTable observables_covered(const Physics *physics);

/* Of one metric, in that order. */
Status observables_read(const Metric *metric, Readings *readings);

#endif
