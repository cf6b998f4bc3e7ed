#include "sensitivities/response/frame.h"

#include <math.h>
#include <string.h>

/* The first law's term in ψ∞ follows from the action, which a theory's description does not hold.
 */
static const char *const KNOWN_THEORIES[] = {"scalar-gauss-bonnet", "einstein-maxwell-scalar"};

enum { EDGE_SAMPLES = 256, EDGE_ROUNDS = 4 };

Status frame_check_theory(const Physics *physics, const Parameters *parameters) {
    if (physics_find_charge(physics, "scalar_charge") == NO_INDEX)
        return FAIL(STATUS_BAD_INPUT, "%s has no scalar charge, so its holes have no sensitivities",
                    physics->theory);
    if (physics_is_massive(physics, parameters, physics->hair))
        return FAIL(STATUS_BAD_INPUT, "a massive scalar cannot take another value at infinity, so "
                                      "this hole has no sensitivities");
    if (strcmp(physics->theory, KNOWN_THEORIES[0]) != 0 &&
        strcmp(physics->theory, KNOWN_THEORIES[1]) != 0)
        return FAIL(STATUS_BAD_INPUT,
                    "sensitivities rest on the first law, which is known for %s and %s but not "
                    "for %s",
                    KNOWN_THEORIES[0], KNOWN_THEORIES[1], physics->theory);
    return STATUS_OK;
}

static Sloped permittivity_at(const Theory *theory, double psi) {
    double F[COUPLING_DERIVATIVES] = {1};
    if (!theory_has_scaled_coupling(theory))
        physics_coupling(&theory->physics, psi, F);
    return (Sloped){F[0], F[1]};
}

Frame frame_at(const Theory *theory, double psi_infinity) {
    double W[COUPLING_DERIVATIVES] = {0};
    const int ricci = physics_find_function(&theory->physics, "ricci_coupling");
    if (ricci != NO_INDEX)
        formula_evaluate(&theory->physics.function[ricci].formula, psi_infinity, W);
    const double factor = 1 + W[0], length = sqrt(factor), mixing = W[1] / (2 * factor);
    const double mixing_rate = W[2] / (2 * factor) - 2 * mixing * mixing;
    return (Frame){
        .length = {length, mixing * length},
        .mixing = {mixing, mixing_rate},
        .kinetic = {1 / factor + 6 * mixing * mixing, mixing * (12 * mixing_rate - 2 / factor)},
        .permittivity = permittivity_at(theory, psi_infinity)};
}

/* NULL if the theory makes sense there. */
static const char *fault_at(const Theory *theory, double psi) {
    double F[COUPLING_DERIVATIVES];
    physics_coupling(&theory->physics, psi, F);
    const Frame frame = frame_at(theory, psi);
    if (isnan(F[0]))
        return "the coupling's formula ends";
    if (!(frame.length.value > 0))
        return "1 + W stops being a positive number";
    return frame.permittivity.value > 0 ? NULL : "the coupling stops being positive";
}

const char *frame_edge(const Theory *theory, double psi_infinity, double *edge) {
    double inside = 0;
    *edge = psi_infinity;
    /* Each round searches the part of the last one in which the first fault lay. */
    for (int round = 0; round < EDGE_ROUNDS; round++) {
        const double from = inside, step = (*edge - from) / EDGE_SAMPLES;
        for (int k = 1; k < EDGE_SAMPLES; k++) {
            if (fault_at(theory, from + k * step)) {
                *edge = from + k * step;
                break;
            }
            inside = from + k * step;
        }
    }
    return fault_at(theory, *edge);
}
