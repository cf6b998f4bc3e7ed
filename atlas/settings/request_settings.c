#include "atlas/settings/request_settings.h"

#include "atlas/fit/tuning.h"
#include "core/base/keyword.h"
#include "solver/equations/hair.h"
#include "solver/settings/theory_settings.h"

#include <stdio.h>

static const double DEFAULT_TOLERANCE = 1e-7, DEFAULT_MODE_TOLERANCE = 1e-5;
/* Beyond it the solver's rounding errors grow, and some of its solves fail. */
static const double MOST_SPIN = 0.999;
/* Below it a hole's angular momentum may underflow, and its orbits then swap their senses. */
static const double LEAST_SPIN = 1e-300;
/* Solves are named by twelve digits, which must tell the nodes of a range well apart. */
static const double LEAST_RANGE = 1e-6;

static Status check_hair(const Theory *theory) {
    if (hair_origin(theory) == HAIR_SOURCED ||
        (theory_scalarizes(theory) && hair_leaves_kerr(theory)))
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT,
                "an atlas needs hair that grows out of Kerr, and none does with this %s, which has "
                "F'(0) = 0 and no onset. Use a study for its holes",
                KEYWORD("coupling"));
}

static Status read_theory(Settings settings, Request *request) {
    Problem problem;
    TRY(theory_settings_read(settings, &problem));
    const Theory *theory = &problem.theory;
    TRY(check_hair(theory));
    request->physics = theory->physics;
    request->scalarizes = theory_scalarizes(theory);
    for (int k = STRENGTH + 1; k < theory->physics.n_parameters; k++) {
        request->shared[k].value = theory->fixed[k].value;
        (void)snprintf(request->shared[k].keyword, NAME_SIZE, "%s", fixed_keyword(theory, k));
    }
    return STATUS_OK;
}

static Status check_sense(const char *keyword, double spin) {
    if (spin != 0 && fabs(spin) < LEAST_SPIN)
        return FAIL(STATUS_BAD_INPUT, "%s is below %g, too small to have a sense: give 0",
                    KEYWORD(keyword), LEAST_SPIN);
    return STATUS_OK;
}

static Status check_both_senses(double spin) {
    if (!(spin >= 0 && spin <= MOST_SPIN))
        return FAIL(STATUS_BAD_INPUT, "give %s from 0 to %g: the atlas has both senses",
                    KEYWORD("spin"), MOST_SPIN);
    return check_sense("spin", spin);
}

static Status check_range(double from, double to) {
    if (!(from >= -MOST_SPIN && from <= to && to <= MOST_SPIN))
        return FAIL(STATUS_BAD_INPUT,
                    "a range of spin needs both ends, the lower first, within -%g to %g", MOST_SPIN,
                    MOST_SPIN);
    if (to > from && to - from < LEAST_RANGE)
        return FAIL(STATUS_BAD_INPUT, "a range of spin is one value, or at least %g wide",
                    LEAST_RANGE);
    TRY(check_sense("spin_from", from));
    return check_sense("spin_to", to);
}

static Status read_spins(Settings settings, Domain *domain) {
    double spin = NAN, from = NAN, to = NAN;
    TRY(settings_real(settings, "spin", &spin));
    TRY(settings_real(settings, "spin_from", &from));
    TRY(settings_real(settings, "spin_to", &to));
    domain->mirrored = isnan(from) && isnan(to);
    if (!domain->mirrored && !isnan(spin))
        return FAIL(STATUS_BAD_INPUT, "give %s or a range of it, not both", KEYWORD("spin"));
    domain->least_spin = domain->mirrored ? 0 - spin : from + 0.0;
    domain->most.spin = (domain->mirrored ? spin : to) + 0.0;
    return domain->mirrored ? check_both_senses(spin) : check_range(from, to);
}

static Status read_domain(Settings settings, Domain *domain) {
    domain->most.alpha_m2 = NAN;
    TRY(settings_real(settings, "alpha_m2", &domain->most.alpha_m2));
    if (!(domain->most.alpha_m2 > 0))
        return FAIL(STATUS_BAD_INPUT,
                    "give %s above 0. Only the product of alpha and F "
                    "counts, so for a negative alpha negate the coupling",
                    KEYWORD("alpha_m2"));
    return read_spins(settings, domain);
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

static Status read_mode(const char *text, bool scalarizes, Label *label) {
    TRY(label_parse(text, label));
    if (scalarizes && label->type == MODE_SCALAR)
        return FAIL(
            STATUS_BAD_INPUT,
            "an atlas of a coupling that scalarizes cannot hold the mode %s: below the onset "
            "it has Kerr's modes, and the scalar's depend on alpha there. Use a study",
            LABEL_TEXT(*label, ','));
    return STATUS_OK;
}

Status request_from_settings(Settings settings, const char *const *modes, int n_modes,
                             Request *request) {
    *request = (Request){.n_modes = n_modes};
    TRY(read_theory(settings, request));
    TRY(read_domain(settings, &request->domain));
    TRY(read_accuracy(settings, request));
    if (n_modes > ATLAS_MOST_MODES)
        return FAIL(STATUS_BAD_INPUT, "an atlas holds at most %d modes", ATLAS_MOST_MODES);
    for (int k = 0; k < n_modes; k++)
        TRY(read_mode(modes[k], request->scalarizes, &request->modes[k]));
    return STATUS_OK;
}
