#include "solver/discretisation/conditions.h"

#include "solver/discretisation/tuning.h"

#include <math.h>

static void set_hair(const Physics *physics, double mean, double *value) {
    value[QUANTITY_HAIR] = physics->hair_on_horizon ? mean
                                                    : value[QUANTITY_CHARGE_M + physics->hair] +
                                                          HAIR_POLE_SHARE * value[QUANTITY_POLE];
}

Quantities quantities_of(const Physics *physics, const Globals *globals) {
    const double mass = globals->mass;
    Quantities at = {{[QUANTITY_OMEGA_H] = globals->omega_h,
                      [QUANTITY_SPIN] = globals->angular_momentum / (mass * mass),
                      [QUANTITY_INVERSE_MASS] = 1 / mass,
                      [QUANTITY_POLE] = globals->pole}};
    for (int k = 0; k < MAX_MATTER; k++)
        at.value[QUANTITY_CHARGE_M + k] = globals->charge[k] / mass;
    for (int k = 0; k < physics->n_parameters; k++) {
        at.value[QUANTITY_STRENGTH + k] = globals->parameters.value[k];
        at.value[QUANTITY_STRENGTH_M + k] = physics_scaled(physics, &globals->parameters, k, mass);
    }
    set_hair(physics, globals->mean, at.value);
    return at;
}

Quantities quantities_change(const Physics *physics, const Globals *globals,
                             const Globals *change) {
    const double mass = globals->mass, growth = change->mass / mass;
    Quantities moved = {
        {[QUANTITY_OMEGA_H] = change->omega_h,
         [QUANTITY_SPIN] =
             (change->angular_momentum - 2 * globals->angular_momentum * growth) / (mass * mass),
         [QUANTITY_INVERSE_MASS] = -growth / mass,
         [QUANTITY_POLE] = change->pole}};
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++)
        moved.value[QUANTITY_CHARGE_M + k] =
            (change->charge[k] - globals->charge[k] * growth) / mass;
    for (int k = 0; k < physics->n_parameters; k++) {
        const int dimension = physics->parameter[k].dimension;
        const double own = change->parameters.value[k];
        moved.value[QUANTITY_STRENGTH + k] = own;
        moved.value[QUANTITY_STRENGTH_M + k] =
            (own - dimension * globals->parameters.value[k] * growth) / pow(mass, dimension);
    }
    set_hair(physics, change->mean, moved.value);
    return moved;
}

Quantity quantity_of_parameter(const Theory *theory, int parameter, bool scaled) {
    const int charge = theory->parameter_rule[parameter].charge;
    if (!scaled)
        return QUANTITY_STRENGTH + parameter;
    return charge == NO_INDEX ? QUANTITY_STRENGTH_M + parameter : QUANTITY_CHARGE_M + charge;
}

/* Zero is the same in any units, and a parameter that is fixed itself stays exact. */
Target target_of_parameter(const Theory *theory, int parameter) {
    const FixedParameter fixed = theory->fixed[parameter];
    return (Target){quantity_of_parameter(theory, parameter, fixed.scaled && fixed.value != 0),
                    fixed.value};
}

double quantities_dot(const Quantities *a, const Quantities *b) {
    double sum = 0;
    for (int i = 0; i < QUANTITIES; i++)
        sum += a->value[i] * b->value[i];
    return sum;
}

Condition condition_fix(Quantity quantity, double value) {
    return (Condition){quantities_along(quantity, 1), value};
}

Quantities quantities_along(Quantity quantity, double direction) {
    Quantities unit = {0};
    unit.value[quantity] = copysign(1, direction);
    return unit;
}
