#include "observables/digits.h"

#include <math.h>
#include <stdio.h>

void digits_that_hold(double value, double error, char text[DIGITS_SIZE]) {
    if (error == 0) {
        (void)snprintf(text, DIGITS_SIZE, "%.15g", value);
        return;
    }
    /* Half a unit is left for the rounding itself. */
    const int place = (int)ceil(log10(2 * fmax(error, 1e-15 * fabs(value))));
    const double units = nearbyint(value / pow(10, place)) + 0.0;
    if (place <= 0 && place >= -18)
        (void)snprintf(text, DIGITS_SIZE, "%.*f", -place, units * pow(10, place));
    else
        (void)snprintf(text, DIGITS_SIZE, "%.0fe%d", units, place);
}

void digits_of_error(double error, char text[DIGITS_SIZE]) {
    if (error == 0) {
        (void)snprintf(text, DIGITS_SIZE, "exact");
        return;
    }
    const double unit = pow(10, floor(log10(error)));
    (void)snprintf(text, DIGITS_SIZE, "%.0e", ceil(error / unit) * unit);
}
