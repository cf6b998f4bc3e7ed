#include "core/measure/error_bars.h"

/* Two results can agree in one number by chance, so each number also carries a share of the error
 * seen in the others and in the fields. */
static const double SHARED = 0.05;
static const double ROUNDING = 3e-13;

/* The size against which an observable's rounding and shared error are counted. J and the charge
 * can be small by cancellation, so for them it is set by the mass. */
static double natural_size(const Physics *physics, const Observables *values, int index) {
    const double size = fabs(values->value[index]);
    if (size == 0)
        return 0; /* zero by symmetry */
    const double by_mass = pow(values->value[OBS_MASS], observable_dimension(physics, index));
    if (observable_is_charge(physics, index))
        return fmax(size, 0.1 * by_mass);
    switch (index) {
    case OBS_ANGULAR_MOMENTUM:
    case OBS_SPIN:
        return fmax(size, 0.1 * by_mass);
    case OBS_ENTROPY:
        return fmax(size, values->value[OBS_AREA] / 4);
    default:
        return size;
    }
}

/* These are exact where they are inputs, which shows in their being the same in every result. */
static bool may_be_given(const Physics *physics, Units units, int index) {
    return units == UNITS_MASS ? index == OBS_MASS : observable_is_parameter(physics, index);
}

Observables error_bars(const Physics *physics, Units units, const Observables *best,
                       const Observables *better, int n_better, double field_error) {
    const Observables values = observables_in(units, physics, *best);
    Observables errors = {0};
    for (int k = 0; k < n_better; k++) {
        const Observables other = observables_in(units, physics, better[k]);
        for (int i = 0; i < OBS_COUNT; i++)
            errors.value[i] += ERROR_SAFETY * fabs(other.value[i] - values.value[i]);
    }
    double overall = field_error;
    for (int i = 0; i < OBS_COUNT; i++)
        if (values.value[i] != 0)
            overall = fmax(overall, errors.value[i] / natural_size(physics, &values, i));
    for (int i = 0; i < OBS_COUNT; i++)
        if (errors.value[i] > 0 || !may_be_given(physics, units, i))
            errors.value[i] += (SHARED * overall + ROUNDING) * natural_size(physics, &values, i);
    return errors;
}

double error_bars_worst(const Observables *values, const Observables *errors) {
    double worst = 0;
    for (int i = 0; i < OBS_COUNT; i++)
        worst = fmax(worst, errors->value[i] / fmax(1, fabs(values->value[i])));
    return worst;
}
