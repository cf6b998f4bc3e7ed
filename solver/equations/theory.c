#include "solver/equations/theory.h"

#include <string.h>

/* The steps of continuation suit any coupling whose reach is at least this. */
static const double ORDINARY_REACH = 0.25;
/* F′ is compared with ψF″ at so many places, with room for rounding. */
enum { WEAKENING_SAMPLES = 64 };
static const double WEAKENING_ROUNDING = 1e-9;

const Theory *theory_find(const char *name) {
    for (int i = 0; i < N_THEORIES; i++)
        if (strcmp(THEORIES[i].physics.theory, name) == 0)
            return &THEORIES[i];
    return NULL;
}

const Theory *theory_next_variant(const Theory *theory) {
    const Theory *next = theory + 1;
    return next < THEORIES + N_THEORIES && strcmp(next->physics.theory, theory->physics.theory) == 0
               ? next
               : NULL;
}

const Theory *theory_of_physics(const Physics *physics) {
    const Theory *theory = theory_find(physics->theory);
    while (theory && !physics_same_terms(&theory->physics, physics))
        theory = theory_next_variant(theory);
    return theory;
}

int theory_tied_parameter(const Theory *theory) {
    const int last = theory->physics.n_parameters - 1;
    return theory->fixed[last].by_strength ? last : NO_INDEX;
}

void theory_tie(const Theory *theory, Parameters *parameters) {
    const int tied = theory_tied_parameter(theory);
    const double strength = parameters->strength;
    if (tied != NO_INDEX)
        parameters->value[tied] = strength == 0
                                      ? 0
                                      : theory->fixed[tied].value *
                                            physics_strength_unit(&theory->physics, strength, tied);
}

double theory_tied_change(const Theory *theory, const Parameters *parameters, double change) {
    const Parameter *all = theory->physics.parameter;
    const int tied = theory_tied_parameter(theory);
    const double power = (double)all[tied].dimension / all[STRENGTH].dimension;
    return parameters->strength == 0
               ? 0
               : power * parameters->value[tied] * change / parameters->strength;
}

Theory theory_of_hole(const Theory *found, const Physics *physics, const Parameters *parameters,
                      double mass) {
    Theory theory = *found;
    theory.physics = *physics;
    for (int k = 1; k < physics->n_parameters; k++)
        theory.fixed[k] = (FixedParameter){.value = physics_scaled(physics, parameters, k, mass),
                                           .scaled = physics->parameter[k].dimension != 0};
    return theory;
}

bool theory_has_on_horizon(const Theory *theory, int parameter) {
    for (int k = FIELD_MATTER; k < theory->physics.n_fields; k++)
        if ((int)theory->horizon[k] == HORIZON_PARAMETER + parameter)
            return true;
    return false;
}

Parameters theory_at_kerr(const Theory *theory, double mass) {
    Parameters parameters = {.value = {0}};
    for (int k = 1; k < theory->physics.n_parameters; k++) {
        const FixedParameter *fixed = &theory->fixed[k];
        const double unit = fixed->scaled ? pow(mass, theory->physics.parameter[k].dimension) : 1;
        parameters.value[k] = theory_has_on_horizon(theory, k) ? 0 : fixed->value * unit;
    }
    return parameters;
}

double theory_mu_m(const Theory *theory, double mass) {
    const Parameters parameters = theory_at_kerr(theory, mass);
    return mass * physics_lightest_mass(&theory->physics, &parameters);
}

void theory_couple(const Theory *theory, KernelPoint *point) {
    for (int k = 0; k < theory->physics.n_functions; k++) {
        const Function *function = &theory->physics.function[k];
        formula_evaluate(&function->formula, point->field[FIELD_MATTER + function->matter].u,
                         point->F[k]);
    }
}

KernelPoint theory_point(const Theory *theory, Parameters parameters, double x, double theta,
                         const Jet *fields) {
    KernelPoint point = {
        .x = x, .y = 1 - x, .sin = sin(theta), .cos = cos(theta), .parameters = parameters};
    memcpy(point.field, fields, (size_t)theory->physics.n_fields * sizeof *fields);
    theory_couple(theory, &point);
    return point;
}

double theory_at_zero(const Theory *theory, int derivative) {
    double F[COUPLING_DERIVATIVES];
    physics_coupling(&theory->physics, 0, F);
    return F[derivative];
}

double theory_field_unit(const Theory *theory) {
    const Function *coupling = physics_coupling_function(&theory->physics);
    return coupling && coupling->formula.reach < ORDINARY_REACH ? coupling->formula.reach : 1;
}

bool theory_has_scaled_coupling(const Theory *theory) {
    return theory->strength_in_equations && physics_coupling_function(&theory->physics);
}

double theory_coupling_unit(const Theory *theory) {
    if (!theory_has_scaled_coupling(theory))
        return 1;
    double F[COUPLING_DERIVATIVES];
    physics_coupling(&theory->physics, 0, F);
    if (F[1] != 0)
        return fabs(F[1]) / theory_field_unit(theory);
    if (F[2] != 0)
        return fabs(F[2]);
    const Formula *flat = &physics_coupling_function(&theory->physics)->formula;
    const double curvature = formula_mean_curvature(flat, flat->reach);
    return isnormal(curvature) ? curvature : 1;
}

bool theory_turns_once(const Theory *theory) {
    const Function *coupling = physics_coupling_function(&theory->physics);
    return theory->turns_once && (!coupling || coupling->formula.shape != FORMULA_GENERAL);
}

bool theory_weakens_up_to(const Theory *theory, double psi) {
    for (int i = 1; i <= WEAKENING_SAMPLES; i++) {
        const double at = psi * i / WEAKENING_SAMPLES;
        double F[COUPLING_DERIVATIVES];
        physics_coupling(&theory->physics, at, F);
        if (!(at * F[2] / F[1] <= 1 + WEAKENING_ROUNDING))
            return false;
    }
    return true;
}

bool theory_has_turning_terms(const Theory *theory) {
    bool turns = false;
    for (int k = 1; k < theory->physics.n_functions; k++)
        turns |= theory_at_zero(theory, 1) == 0 ||
                 strcmp(theory->physics.function[k].formula.text, "psi**2") != 0 ||
                 theory->function_rule[k].factor == NO_INDEX;
    return turns;
}
