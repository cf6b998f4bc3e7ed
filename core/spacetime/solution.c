#include "core/spacetime/solution.h"

const char *const CHECK_NAMES[CHECK_COUNT] = {"constraints", "axis", "temperature_spread", "smarr"};

Metric state_metric(const State *state, const Physics *physics) {
    return series_metric(&state->series, physics, state->parameters);
}

bool solution_is_massive(const Solution *solution) {
    return physics_lightest_mass(&solution->physics, &solution->best.parameters) > 0;
}

void solution_set_regularity(Solution *solution, double regularity) {
    solution->regularity = regularity;
    if (regularity < 0 && !notes_mention(&solution->notes, "stop being elliptic"))
        notes_add(&solution->notes,
                  "This hole is past the regularity bound, where the equations stop being elliptic "
                  "near the horizon: it is smooth to the error stated, but may be unphysical.");
}
