#include "atlas/fit/advice.h"

#include <float.h>
#include <stdio.h>

enum { ADVICE_SIZE = 96, ADVISED_DIGITS = 3 };

typedef struct {
    double share; /* of the domain */
    char text[ADVICE_SIZE];
} Advice;

double advice_rounded(double value, double (*towards)(double)) {
    const double unit = pow(10, floor(log10(fabs(value))) + 1 - ADVISED_DIGITS);
    return value == 0 ? 0 : unit * towards(value / unit);
}

static double coordinate(const Domain *domain, Square square, bool along_spin) {
    return !along_spin ? square.s : domain->mirrored ? fabs(square.u) : square.u;
}

/* The coordinate of the last trial before any that failed, in the direction `sense`, or NaN. */
static double last_good(const Domain *domain, Trials trials, bool along_spin, double sense) {
    double first_bad = INFINITY, last = NAN;
    for (size_t k = 0; k < trials.count; k++)
        if (trials.failed[k])
            first_bad = fmin(first_bad, sense * coordinate(domain, trials.squares[k], along_spin));
    for (size_t k = 0; k < trials.count; k++) {
        const double at = sense * coordinate(domain, trials.squares[k], along_spin);
        last = at < first_bad ? fmax(last, at) : last;
    }
    return sense * last;
}

static Advice lower_cap(const Domain *domain, Trials trials) {
    const double s = trials.keep_cap ? NAN : last_good(domain, trials, false, 1);
    double cap = domain->most.alpha_m2;
    for (size_t k = 0; k < trials.count; k++) {
        const double u = trials.squares[k].u, onset = curve_at(&domain->onset, u);
        const double height = domain_from_square(domain, (Square){s, u}).alpha_m2 - onset;
        cap = trials.failed[k] ? fmin(cap, onset + trials.share * height) : cap;
    }
    const double w = (1 + s) / 2;
    Advice advice = {.share = s > -1 ? trials.share * (domain_has_onset(domain) ? w * w : w) : 0};
    (void)snprintf(advice.text, ADVICE_SIZE, "alpha_m2 = %g", advice_rounded(cap, floor));
    return advice;
}

/* It keeps the slower end of the spins if `sense` is 1, and the faster if it is −1. */
static Advice fewer_spins(const Domain *domain, Trials trials, double sense) {
    const double u = trials.keep_spins ? NAN : last_good(domain, trials, true, sense);
    const double least = domain->mirrored ? 0 : domain->least_spin, most = domain->most.spin;
    const double kept = sense > 0 ? least : most;
    const double spin = kept + trials.share * (domain_spin(domain, u) - kept);
    const double from = sense > 0 ? least : fmin(most, advice_rounded(spin, ceil));
    const double to = sense > 0 ? fmax(least, advice_rounded(spin, floor)) : most;
    /* One spin alone is better than nothing. */
    Advice advice = {.share = isnan(u) ? 0 : fmax(DBL_MIN, (to - from) / (most - least))};
    if (domain->mirrored && sense > 0)
        (void)snprintf(advice.text, ADVICE_SIZE, "spin = %g", to);
    else
        (void)snprintf(advice.text, ADVICE_SIZE, "spin from %g to %g", from, to);
    return advice;
}

Status advice_give(const Domain *domain, Trials trials, const char *cause) {
    const Advice all[] = {lower_cap(domain, trials), fewer_spins(domain, trials, 1),
                          fewer_spins(domain, trials, -1)};
    const Advice *best = all;
    for (size_t k = 1; k < sizeof all / sizeof *all; k++)
        best = all[k].share > best->share ? &all[k] : best;
    if (!(best->share > 0))
        return FAIL(STATUS_FAILED, "%.800s. No smaller domain avoids that", cause);
    return FAIL(STATUS_FAILED, "%.800s. A domain that avoids that has %s", cause, best->text);
}
