#include "solver/continuation/length.h"

#include "solver/continuation/tuning.h"
#include "solver/equations/hair.h"

#include <math.h>

/* Where only a great strength sustains hair, as with nodes or F″(0) = 0, a whole branch has little.
 * This is about how much, and otherwise 1. */
static double faint_hair(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const double *at = point->tangent.at.value, strength = at[QUANTITY_STRENGTH_M];
    if (!theory_has_scaled_coupling(theory) || theory_at_zero(theory, 1) != 0 ||
        strength * theory_at_zero(theory, 2) < 0 || at[QUANTITY_HAIR] == 0)
        return 1;
    return fmin(1, fmax(1 / (fabs(strength) * theory_coupling_unit(theory)),
                        HAIR_UNIT_PER_HAIR * fabs(at[QUANTITY_HAIR])));
}

double length_hair_unit(const BranchPoint *point) {
    const double hair = fabs(point->tangent.at.value[QUANTITY_HAIR]);
    return fmin(faint_hair(point),
                fmax(theory_field_unit(point->solver->system.theory), HAIR_UNIT_PER_HAIR * hair));
}

/* Just above spin 0.5, spin-induced hair needs a huge strength, and a whole branch has little of
 * it. The field at the pole must then count, or the branch's fold would not be seen. */
static double pole_weight(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const double strength = point->tangent.at.value[QUANTITY_STRENGTH_M];
    const double excess = fabs(strength) * theory_coupling_unit(theory) - TRAPPED_HAIR_STRENGTH;
    return excess > 0 && theory_scalarizes(theory) && strength * theory_at_zero(theory, 2) < 0
               ? excess * excess
               : 0;
}

/* Steps grow with a large strength. */
static double strength_growth(const BranchPoint *point) {
    const double strength = fabs(point->tangent.at.value[QUANTITY_STRENGTH_M]);
    return fmax(1, strength * theory_coupling_unit(point->solver->system.theory) / LARGE_STRENGTH);
}

double length_strength_discount(const BranchPoint *point) {
    const Theory *theory = point->solver->system.theory;
    const bool flat = theory_has_scaled_coupling(theory) && theory_at_zero(theory, 1) == 0 &&
                      theory_at_zero(theory, 2) == 0;
    return flat ? strength_growth(point) : 1;
}

Quantities length_lowered(const BranchPoint *point, const Quantities *direction) {
    Quantities covector = *direction;
    covector.value[QUANTITY_OMEGA_H] = 0;
    covector.value[QUANTITY_POLE] *= pole_weight(point);
    for (Quantity quantity = QUANTITY_CHARGE_M; quantity < QUANTITY_STRENGTH_M; quantity++)
        covector.value[quantity] = 0;
    const int tied = theory_tied_parameter(point->solver->system.theory);
    if (tied != NO_INDEX)
        covector.value[QUANTITY_STRENGTH_M + tied] = 0;
    covector.value[QUANTITY_STRENGTH_M] *= pow(
        theory_coupling_unit(point->solver->system.theory) / length_strength_discount(point), 2);
    covector.value[QUANTITY_HAIR] /= pow(length_hair_unit(point), 2);
    covector.value[QUANTITY_INVERSE_MASS] *= INVERSE_MASS_WEIGHT;
    return covector;
}

double length_inner(const BranchPoint *point, const Quantities *a, const Quantities *b) {
    const Quantities covector = length_lowered(point, a);
    return quantities_dot(&covector, b);
}

double length_natural_step(const BranchPoint *point) {
    const double *at = point->tangent.at.value, *rate = point->tangent.rate.value;
    const double inverse_mass = at[QUANTITY_INVERSE_MASS], faint = faint_hair(point);
    const double by_strength = STEP_PER_INVERSE_MASS * inverse_mass * strength_growth(point) /
                               length_strength_discount(point);
    const double by_mass = MOST_MASS_CHANGE * inverse_mass / fabs(rate[QUANTITY_INVERSE_MASS]);
    const double by_hair =
        faint < 1 ? MOST_FAINT_HAIR_CHANGE * faint / fabs(rate[QUANTITY_HAIR]) : INFINITY;
    return fmin(by_strength, fmin(by_mass, by_hair));
}
