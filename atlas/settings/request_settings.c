#include "atlas/settings/request_settings.h"

#include "atlas/fit/tuning.h"
#include "core/base/keyword.h"
#include "solver/settings/theory_settings.h"

#include <stdio.h>

static const double DEFAULT_TOLERANCE = 1e-7, DEFAULT_MODE_TOLERANCE = 1e-5;
/* Beyond it the solver's rounding errors grow, and some of its solves fail. */
static const double MOST_SPIN = 0.999;
/* Below it a hole's angular momentum may underflow, and its orbits then swap their senses. */
static const double LEAST_SPIN = 1e-300;

static Status read_theory(Settings settings, Request *request) {
    Problem problem;
    TRY(theory_settings_read(settings, &problem));
    const Theory *theory = &problem.theory;
    request->physics = theory->physics;
    for (int k = STRENGTH + 1; k < theory->physics.n_parameters; k++) {
        request->shared[k].value = theory->fixed[k].value;
        (void)snprintf(request->shared[k].keyword, NAME_SIZE, "%s", fixed_keyword(theory, k));
    }
    return STATUS_OK;
}

static Status read_domain(Settings settings, Place *most) {
    *most = (Place){NAN, NAN};
    TRY(settings_real(settings, "alpha_m2", &most->alpha_m2));
    TRY(settings_real(settings, "spin", &most->spin));
    if (!(most->alpha_m2 > 0))
        return FAIL(STATUS_BAD_INPUT,
                    "give %s above 0. Only the product of alpha and F "
                    "counts, so for a negative alpha negate the coupling",
                    KEYWORD("alpha_m2"));
    if (!(most->spin >= 0 && most->spin <= MOST_SPIN))
        return FAIL(STATUS_BAD_INPUT, "give %s from 0 to %g: the atlas has both senses",
                    KEYWORD("spin"), MOST_SPIN);
    if (most->spin > 0 && most->spin < LEAST_SPIN)
        return FAIL(STATUS_BAD_INPUT, "%s is below %g, too small to have a sense: give 0",
                    KEYWORD("spin"), LEAST_SPIN);
    return STATUS_OK;
}

static Status read_tolerance(Settings settings, const char *keyword, double *tolerance) {
    TRY(settings_real(settings, keyword, tolerance));
    return *tolerance > 0 && *tolerance < 1
               ? STATUS_OK
               : FAIL(STATUS_BAD_INPUT, "%s must lie between 0 and 1", KEYWORD(keyword));
}

static Status read_accuracy(Settings settings, Request *request) {
    request->tolerance = DEFAULT_TOLERANCE;
    TRY(read_tolerance(settings, "tol", &request->tolerance));
    request->mode_tolerance = fmax(DEFAULT_MODE_TOLERANCE, request->tolerance);
    TRY(read_tolerance(settings, "ringdown_tol", &request->mode_tolerance));
    double order = MOST_ORDER;
    TRY(settings_real(settings, "largest_order", &order));
    if (order < FIRST_ORDER || order > MOST_ORDER)
        return FAIL(STATUS_BAD_INPUT, "%s must lie from %d to %d", KEYWORD("largest_order"),
                    FIRST_ORDER, MOST_ORDER);
    request->most_order = (int)order;
    return STATUS_OK;
}

Status request_from_settings(Settings settings, const char *const *modes, int n_modes,
                             Request *request) {
    *request = (Request){.n_modes = n_modes};
    TRY(read_theory(settings, request));
    TRY(read_domain(settings, &request->most));
    TRY(read_accuracy(settings, request));
    if (n_modes > ATLAS_MOST_MODES)
        return FAIL(STATUS_BAD_INPUT, "an atlas holds at most %d modes", ATLAS_MOST_MODES);
    for (int k = 0; k < n_modes; k++)
        TRY(label_parse(modes[k], &request->modes[k]));
    return STATUS_OK;
}
