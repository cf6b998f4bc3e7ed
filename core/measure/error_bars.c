#include "core/measure/error_bars.h"

#include <stddef.h>

const char *const UNITS_NAMES[] = {"horizon", "mass", NULL};

/* Two results can agree in one number by chance, so each number also carries a share of the error
 * seen in the others and in the fields. */
static const double SHARED = 0.05;
static const double ROUNDING = 3e-13;

static Reading reading_in(Units units, const Readings *readings, int index) {
    Reading reading = readings->of[index];
    if (units == UNITS_HORIZON || reading.dimension == 0)
        return reading;
    const double scale = pow(readings->mass, (reading.if_negative ? 2 : 1) * reading.dimension);
    reading.value /= scale;
    reading.size /= scale;
    reading.method_error /= scale;
    return reading;
}

/* Takes the root of a square, which may be negative within its error. */
static Measured conclude(Reading reading, double error) {
    const double square = reading.value;
    if (!reading.if_negative || isnan(square))
        return (Measured){reading.value, error, NULL};
    if (square < -error)
        return measured_absent(reading.if_negative);
    const double root = sqrt(fmax(square, 0));
    if (square <= error)
        return (Measured){root, fmax(root, sqrt(square + error) - root), NULL};
    return (Measured){root, error / (root + sqrt(square - error)), NULL};
}

void error_bars(Units units, const Readings *best, const Readings *better, int n_better,
                double field_error, Measured *found) {
    Reading own[MOST_READINGS];
    double spread[MOST_READINGS] = {0}, overall = field_error;
    for (int i = 0; i < best->count; i++) {
        own[i] = reading_in(units, best, i);
        for (int k = 0; k < n_better; k++)
            spread[i] += ERROR_SAFETY * fabs(reading_in(units, &better[k], i).value - own[i].value);
        if (own[i].size > 0)
            overall = fmax(overall, spread[i] / own[i].size);
    }
    for (int i = 0; i < best->count; i++) {
        const bool exact = own[i].may_be_given[units] && spread[i] == 0;
        const double share = exact ? 0 : (SHARED * overall + ROUNDING) * own[i].size;
        found[i] = conclude(own[i], spread[i] + ERROR_SAFETY * own[i].method_error + share);
    }
}

void error_bars_of_fit(Units units, const Readings *fit, Measured *found) {
    for (int i = 0; i < fit->count; i++)
        if (!found[i].absent) {
            const double value = conclude(reading_in(units, fit, i), INFINITY).value;
            found[i] = (Measured){value, found[i].error + fabs(value - found[i].value), NULL};
        }
}

double error_bars_worst(Units units, const Readings *best, const Readings *better, int n_better,
                        double field_error) {
    Measured found[MOST_READINGS];
    error_bars(units, best, better, n_better, field_error, found);
    double worst = 0;
    for (int i = 0; i < best->count; i++)
        worst = fmax(worst, found[i].error / fmax(1, fabs(found[i].value)));
    return worst;
}
