#include "solver/newton/iteration.h"

#include <stdio.h>

static void describe(const void *work, char text[PROGRESS_TEXT_SIZE]) {
    const Iteration *iteration = work;
    const System *system = iteration->system;
    const Quantities at = system_quantities(system);
    const Physics *physics = &system->theory->physics;
    (void)snprintf(text, PROGRESS_TEXT_SIZE, "%s/M^%d %.5f  spin %.5f  grid %dx%d  step %.0e",
                   physics->parameter[STRENGTH].name, physics->parameter[STRENGTH].dimension,
                   at.value[QUANTITY_STRENGTH_M], at.value[QUANTITY_SPIN], system->derivatives.nx,
                   system->derivatives.ntheta, iteration->step);
}

Status iteration_report(Observer observer, Iteration iteration) {
    return observer_report(observer, (Progress){describe, &iteration, &iteration});
}
