#include "sensitivities/response/reference.h"

#include "sensitivities/response/tuning.h"
#include "solver/equations/hair.h"
#include "solver/problems/nonlinear.h"

static double hair_at_pole(const Theory *theory, const State *state) {
    Jet fields[MAX_FIELDS];
    series_at(&state->series, 0, 0, fields);
    return fields[hair_field(theory)].u;
}

/* What was given is the same on every grid. */
static Quantity given_strength(const Theory *theory, const State *best, const State *reference) {
    if (best->parameters.strength == reference->parameters.strength)
        return QUANTITY_STRENGTH;
    const double pole = hair_at_pole(theory, reference);
    return fabs(hair_at_pole(theory, best) - pole) < GIVEN_ROUNDING * fabs(pole)
               ? QUANTITY_POLE
               : quantity_of_parameter(theory, STRENGTH, true);
}

static Status measure(const Theory *theory, const State *state, Quantities *at) {
    Solver *solver = NULL;
    TRY(solver_create(theory, state->series.grid, &solver));
    const Status status = solver_load(solver, state);
    *at = system_quantities(&solver->system);
    solver_free(solver);
    return status;
}

Status reference_promote(const Theory *theory, Observer observer, Solution *solution,
                         Arena *arena) {
    if (solution->n_refined <= REFINED_REFERENCE)
        return STATUS_OK;
    const State *best = &solution->best, reference = solution->refined[REFINED_REFERENCE];
    const Quantity rotation = best->omega_h == reference.omega_h ? QUANTITY_OMEGA_H : QUANTITY_SPIN;
    const Quantity strength = given_strength(theory, best, &reference);
    Quantities at;
    TRY(measure(theory, &reference, &at));
    Nonlinear equations = {.theory = theory,
                           .conditions = {condition_fix(rotation, at.value[rotation]),
                                          condition_fix(strength, at.value[strength])},
                           .observer = observer};
    const Method method = nonlinear_method(&equations);
    solution->best = reference;
    double along[2];
    return estimate_errors(&method, NULL, solution, along, arena);
}
