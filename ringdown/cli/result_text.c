#include "ringdown/cli/result.h"

#include "core/base/text.h"

#include <stdio.h>

/* To the first place that the error reaches, with no sign on a zero. */
static void print_number(double value, double error, int width) {
    const int places = (int)fmax(1, fmin(12, ceil(-log10(error))));
    printf(" %*.*f", width, places, fabs(value) < 0.5 * pow(10, -places) ? 0 : value);
}

static void print_frequency(Complex omega, double error) {
    print_number(creal(omega), error, 14);
    print_number(cimag(omega), error, 14);
    printf(" %8.1e", text_rounded_up(error, 2));
}

static void end_heading(const Result *result) {
    if (result->solar_masses > 0)
        printf(" %12s %12s", "f (Hz)", "tau (ms)");
    for (int type = 0; type < MODE_TYPES; type++)
        printf(" %6s", MODE_TYPE_NAMES[type]);
    puts(" main l");
}

static void end_row(const Result *result, const Estimate *estimate, const Radiation *radiation) {
    const Complex omega = estimate->pair.omega;
    if (result->solar_masses > 0)
        printf(" %12.6g %12.6g",
               fabs(creal(omega)) > total_error(estimate) ? hertz(result, omega) : 0,
               milliseconds(result, omega));
    for (int type = 0; type < MODE_TYPES; type++)
        printf(" %6.3f", radiation->share[type]);
    printf(" %6d\n", radiation->main_l);
}

static void print_modes(const Result *result) {
    printf("%-16s %14s %14s %8s %14s %14s", "mode", "Re Momega", "Im Momega", "error",
           "f/f_Kerr - 1", "tau/tau_Kerr - 1");
    end_heading(result);
    for (const Mode *mode = result->modes; mode < result->modes + result->n_modes; mode++) {
        printf("%-16s", LABEL_TEXT(mode->label, ','));
        print_frequency(mode->frequency, mode->error);
        print_number(frequency_change(mode), mode->error / fabs(creal(mode->kerr)), 14);
        print_number(damping_time_change(mode), mode->error / fabs(cimag(mode->frequency)), 16);
        end_row(result, &mode->estimate, &mode->radiation);
    }
}

static void print_growing_modes(const Result *result) {
    const Growth *growth = result->growth;
    printf("\n%-7s %4s %4s %14s %14s %8s", "family", "l", "m", "Re Momega", "Im Momega", "error");
    end_heading(result);
    for (const GrowingMode *mode = growth->mode; mode < growth->mode + growth->count; mode++) {
        printf("%-7s", MODE_TYPE_NAMES[mode->radiation.main_type]);
        if (mode->l < 0)
            printf(" %4s %4d", "-", mode->m);
        else
            printf(" %4d %4s", mode->l, mode->l ? "all" : "0");
        print_frequency(mode->estimate.pair.omega, total_error(&mode->estimate));
        end_row(result, &mode->estimate, &mode->radiation);
    }
}

static void print_search(const Result *result) {
    const SearchRange *range = &result->growth->range;
    const int count = result->growth->count;
    printf("Searched both parities, |m| <= %d and l <= %d, for %g <= |Momega| <= %g and "
           "Im Momega >= %g.\n",
           range->most_m, range->most_l, range->least_frequency, range->most_frequency,
           range->least_rate);
    if (count == 0) {
        puts("Found no growing mode there. That says nothing of modes outside this range.");
        return;
    }
    printf("Found %d growing mode%s there, so this hole is unstable.\n", count,
           count > 1 ? "s" : "");
    print_growing_modes(result);
}

void result_print_text(const Result *result) {
    if (result->growth)
        print_search(result);
    else
        print_modes(result);
}
