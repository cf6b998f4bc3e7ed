/* Ω_H and the theory's parameters are unknowns like the fields. As many conditions on the hole's
 * global numbers close the system, and say which hole is meant. */
#ifndef BONNET_CONDITIONS_H
#define BONNET_CONDITIONS_H

#include "solver/equations/theory.h"

typedef struct {
    double mass, angular_momentum, omega_h;
    double pole, mean; /* the hair's field on the horizon: at its pole, and over θ with sin θ */
    double charge[MAX_MATTER];
    Parameters parameters;
} Globals;

/* The last three are each followed by those of the further matter fields or parameters. */
typedef enum {
    QUANTITY_OMEGA_H,
    QUANTITY_SPIN,
    QUANTITY_INVERSE_MASS,
    QUANTITY_POLE,
    QUANTITY_HAIR, /* the theory's own measure: the horizon's mean, or one of the charges */
    QUANTITY_CHARGE_M,
    QUANTITY_STRENGTH = QUANTITY_CHARGE_M + MAX_MATTER,
    QUANTITY_STRENGTH_M = QUANTITY_STRENGTH + MAX_PARAMETERS, /* in units of the mass: α/M² */
    QUANTITIES = QUANTITY_STRENGTH_M + MAX_PARAMETERS
} Quantity;

typedef struct {
    double value[QUANTITIES];
} Quantities;

/* Σ weight·quantity = value */
typedef struct {
    Quantities weight;
    double value;
} Condition;

/* One quantity with the value wanted for it. */
typedef struct {
    Quantity quantity;
    double value;
} Target;

Quantities quantities_of(const Physics *physics, const Globals *globals);

/* Their first-order change when the globals move by `change`. */
Quantities quantities_change(const Physics *physics, const Globals *globals, const Globals *change);

double quantities_dot(const Quantities *a, const Quantities *b);

/* ±1 in one quantity, with the sign of `direction`. */
Quantities quantities_along(Quantity quantity, double direction);

/* What a parameter's keyword stands for: its first, or else that in units of the mass. */
Quantity quantity_of_parameter(const Theory *theory, int parameter, bool scaled);

/* The value that the theory fixes for a parameter after the strength. */
Target target_of_parameter(const Theory *theory, int parameter);

Condition condition_fix(Quantity quantity, double value);

#endif
