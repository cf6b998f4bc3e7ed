/* What the three solvers say of themselves and of their flags. Each main adds its digest and what
 * it runs. */
#ifndef BONNET_SOLVER_HELP_H
#define BONNET_SOLVER_HELP_H

#include "core/cli/cli.h"

/* A process may call only one, and once. */
Program help_gr(void);
Program help_perturbative(void);
Program help_nonlinear(void);

#endif
