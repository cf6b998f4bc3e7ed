/* Error bars, from the distance between a result and better ones. docs/accuracy.md has the sweep
 * that tests the constants. */
#ifndef BONNET_ERROR_BARS_H
#define BONNET_ERROR_BARS_H

#include "core/measure/reading.h"

/* A better result has an error of its own, so its distance counts this many times. */
#define ERROR_SAFETY 3.0

/* By Units; ends with NULL. */
extern const char *const UNITS_NAMES[];

/* A number with its absolute error. If it has no meaning for this hole or orbit, both are NaN and
 * `absent` says why, in static text. Otherwise `absent` is NULL. */
typedef struct {
    double value, error;
    const char *absent;
} Measured;

static inline Measured measured_absent(const char *reason) {
    return (Measured){NAN, NAN, reason};
}

/* Each of `best` in `units`. `field_error` is the estimated error of the fields. An error is NaN if
 * any of its readings is. */
void error_bars(Units units, const Readings *best, const Readings *better, int n_better,
                double field_error, Measured *found);

/* Turns a solution's numbers into those of its fit, whose errors are their distance from the
 * solution's plus the solution's own. */
void error_bars_of_fit(Units units, const Readings *fit, Measured *found);

/* The largest of error_bars as --tol counts it: relative, or absolute for values below 1. */
double error_bars_worst(Units units, const Readings *best, const Readings *better, int n_better,
                        double field_error);

#endif
