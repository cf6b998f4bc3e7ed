#include "observables/io/digits.h"

#include "core/base/text.h"

#include <math.h>
#include <stdio.h>

/* A number with this many zeros after the point gets an exponent, as with %g. Zero itself gets
 * one only where it would not fit its column. */
enum { MOST_ZEROS = 4, MOST_PLACES = 18 };

void digits_that_hold(double value, double error, char text[DIGITS_SIZE]) {
    if (error == 0) {
        (void)snprintf(text, DIGITS_SIZE, "%.15g", value);
        return;
    }
    /* Half a unit is left for the rounding itself. */
    const int place = (int)ceil(log10(2 * fmax(error, 1e-15 * fabs(value))));
    const double units = nearbyint(value / pow(10, place)) + 0.0;
    const double rounded = units * pow(10, place);
    const int digits = snprintf(NULL, 0, "%.0f", fabs(units));
    if (place <= 0 && (units == 0 ? place >= -MOST_PLACES : place + digits > -MOST_ZEROS))
        (void)snprintf(text, DIGITS_SIZE, "%.*f", -place, rounded);
    else if (units == 0)
        (void)snprintf(text, DIGITS_SIZE, "0e%+03d", place);
    else
        (void)snprintf(text, DIGITS_SIZE, "%.*e", digits - 1, rounded);
}

void digits_of_error(double error, char text[DIGITS_SIZE]) {
    if (error == 0) {
        (void)snprintf(text, DIGITS_SIZE, "exact");
        return;
    }
    (void)snprintf(text, DIGITS_SIZE, "%.0e", text_rounded_up(error, 1));
}
