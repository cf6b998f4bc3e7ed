#include "solver/problems/existence.h"

#include "core/base/keyword.h"
#include "core/base/text.h"
#include "solver/equations/hair.h"
#include "solver/problems/problem.h"
#include "solver/problems/tuning.h"
#include "solver/regularity/ellipticity.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

enum { TEXT_SIZE = FORMULA_SIZE, PLACE_SIZE = 4 * TEXT_SIZE + 16 };
enum { FEWEST_DIGITS = 4, MOST_DIGITS = 7, MOST_OTHER_DIGITS = 5, ONSET_DIGITS = 6 };

static int digits_known(double value, double error) {
    return (int)fmin(MOST_DIGITS, fmax(FEWEST_DIGITS, floor(log10(fabs(value) / error)) + 1));
}

static void name_of(const Theory *theory, Quantity quantity, char text[TEXT_SIZE]) {
    static const char *const names[] = {[QUANTITY_OMEGA_H] = "Omega_H",
                                        [QUANTITY_SPIN] = "spin",
                                        [QUANTITY_INVERSE_MASS] = "1/M",
                                        [QUANTITY_POLE] = "psi_pole",
                                        [QUANTITY_HAIR] = "the hair"};
    if (quantity < QUANTITY_STRENGTH) {
        (void)snprintf(text, TEXT_SIZE, "%s",
                       quantity < QUANTITY_CHARGE_M ? names[quantity] : "charge/M");
        return;
    }
    const Parameter *own =
        &theory->physics.parameter[(quantity - QUANTITY_STRENGTH) % MAX_PARAMETERS];
    const bool scaled = quantity >= QUANTITY_STRENGTH_M && own->dimension;
    (void)snprintf(text, TEXT_SIZE, scaled ? "%s/M^%d" : "%s", own->name, own->dimension);
}

static void describe(const Theory *theory, const Quantities *at, Quantity quantity, int digits,
                     char text[TEXT_SIZE]) {
    name_of(theory, quantity, text);
    const double value = at->value[quantity] + 0.0;
    text_append(text, TEXT_SIZE, value == 0 ? " = %.*g" : " = %#.*g", digits, value);
}

/* The parameter first, with its error unless the branch stalled, then the others that name the
 * hole. */
static const char *locate(const Theory *theory, const SpecialPoint *point, Quantity parameter,
                          char text[PLACE_SIZE]) {
    const Quantity others[] = {scaled_strength(theory), QUANTITY_STRENGTH, QUANTITY_SPIN};
    const int digits = digits_known(point->at.value[parameter], point->error);
    /* The stated error also covers the rounding of what is printed. */
    const double last_place = pow(10, floor(log10(fabs(point->at.value[parameter]))) + 1 - digits);
    char part[TEXT_SIZE];
    describe(theory, &point->at, parameter, digits, part);
    (void)snprintf(text, PLACE_SIZE, point->kind == SPECIAL_STALLED ? "%s" : "%s +- %.0e", part,
                   text_rounded_up(point->error + last_place / 2, 1));
    const char *separator = " (";
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        /* In units of ρ_H, a strength with a dimension diverges at extremality. */
        if (others[i] == parameter ||
            (point->kind == SPECIAL_EXTREMAL && others[i] == QUANTITY_STRENGTH &&
             theory->physics.parameter[STRENGTH].dimension))
            continue;
        /* At a fold the others still change, so they are known less well. */
        describe(theory, &point->at, others[i],
                 digits < MOST_OTHER_DIGITS ? digits : MOST_OTHER_DIGITS, part);
        text_append(text, PLACE_SIZE, "%s%s", separator, part);
        separator = ", ";
    }
    text_append(text, PLACE_SIZE, ")");
    return text;
}

static bool is_clearly_beyond(const BranchEnd *end, Target target) {
    return end->point.kind != SPECIAL_STALLED &&
           (target.value - end->point.at.value[target.quantity]) * end->sense > end->point.error;
}

/* The bound is the physical edge. How far the branch is followed past it depends on the steps. */
static Status past_the_bound(const Theory *theory, const BranchEnd *end, Target target) {
    const SpecialPoint bound = special_bound(&end->bound);
    char place[PLACE_SIZE], farthest[TEXT_SIZE];
    describe(theory, &end->point.at, target.quantity, FEWEST_DIGITS, farthest);
    const bool beyond = is_clearly_beyond(end, target);
    return FAIL(beyond ? STATUS_NO_SOLUTION : STATUS_FAILED,
                "%s: the family ends at %s, %s; past it, %s is as far as the computation went",
                beyond ? "no such black hole" : "could not reach the hole",
                end->bound.kind == BOUND_REGULARITY ? "the horizon's regularity bound"
                                                    : "its loss of ellipticity",
                locate(theory, &bound, target.quantity, place), farthest);
}

Status existence_at_end(const Theory *theory, const BranchEnd *end, Target target) {
    static const char *const causes[] = {[SPECIAL_SINGULAR] = "the horizon stops being regular",
                                         [SPECIAL_MIXED] = "the equations stop being elliptic",
                                         [SPECIAL_FOLD] = "it turns back",
                                         [SPECIAL_EXTREMAL] = "the hole becomes extremal",
                                         [SPECIAL_BIFURCATION] =
                                             "it leaves Kerr towards weaker coupling"};
    const SpecialPoint *point = &end->point;
    /* A bound that lies behind a fold, on the way back, is not what keeps the target out of reach.
     */
    if (end->bound.slope * end->sense < 0 && (target.value - end->bound.value) * end->sense > 0)
        return past_the_bound(theory, end, target);
    char place[PLACE_SIZE];
    locate(theory, point, target.quantity, place);
    if (point->kind == SPECIAL_STALLED)
        return FAIL(STATUS_FAILED, "could not follow the family beyond %s; the hole may well exist",
                    place);
    if (is_clearly_beyond(end, target))
        return FAIL(STATUS_NO_SOLUTION, "no such black hole: the family ends at %s, where %s",
                    place, causes[point->kind]);
    if (fabs(target.value - point->at.value[target.quantity]) <= point->error)
        return FAIL(STATUS_FAILED,
                    "could not decide whether the hole exists: it lies within %.0e of the family's "
                    "end, at %s",
                    point->error, place);
    return FAIL(STATUS_FAILED,
                "could not reach the hole, which lies very near the family's end, at %s", place);
}

static Status past_ellipticity(Status status, const BranchPoint *point, Solution *solution,
                               Limit *end) {
    const SpecialPoint bound = special_bound(&point->end);
    char place[PLACE_SIZE];
    locate(point->solver->system.theory, &bound, point->parameter, place);
    *end = limit_of_end(&(BranchEnd){bound, 1, {.value = NAN}}, point);
    if (status == STATUS_FAILED)
        return FAIL(
            STATUS_NO_SOLUTION,
            "no such black hole: the family ends at its loss of ellipticity, %s; past it the "
            "holes are not smooth, and here: %s",
            place, status_message());
    notes_add(
        &solution->notes,
        "This hole is past its family's end at %s, where the equations stop being elliptic: it "
        "holds to the error stated, but may be unphysical.",
        place);
    TRY(ellipticity(point->solver->system.theory, &solution->best, &solution->regularity));
    solution->regularity = fmin(solution->regularity, -DBL_EPSILON);
    return STATUS_OK;
}

Status existence_if_mixed(Status status, const BranchPoint *point, Solution *solution, Limit *end) {
    if (!point_is_mixed(point) || (status != STATUS_OK && status != STATUS_FAILED))
        return status;
    if (point->past_the_end)
        return past_ellipticity(status, point, solution, end);
    if (status == STATUS_FAILED)
        return FAIL(
            status,
            "%s; the equations are not elliptic everywhere outside this hole, so no grid can "
            "make it smooth: it exists only to a larger %s",
            status_message(), KEYWORD("tol"));
    notes_add(&solution->notes,
              "The equations are not elliptic everywhere outside this hole, so it may be unstable "
              "at short wavelengths, though its family goes on.");
    return STATUS_OK;
}

const char *existence_onset_text(const Bifurcation *onset, char text[FORMULA_SIZE]) {
    const Theory *theory = onset->solver->system.theory;
    describe(theory, &onset->at, scaled_strength(theory), ONSET_DIGITS, text);
    return text;
}

/* With several matter fields, nothing is known of the others' hair. */
static Status refuse_hair(const Theory *theory, Status status) {
    const Physics *physics = &theory->physics;
    if (physics->n_fields == FIELD_MATTER + 1)
        return status;
    return FAIL(status, "%s; this speaks only of %s, which the theory declares as its hair",
                status_message(), physics->matter[physics->hair].name);
}

static bool is_only_kerr(const Theory *theory) {
    return hair_leaves_kerr(theory) && theory->physics.n_fields == FIELD_MATTER + 1;
}

static Status refuse_without_onset(const Theory *theory, double spin) {
    const bool by_spin = strcmp(theory->physics.theory, DEFAULT_THEORY) == 0;
    return FAIL(STATUS_NO_SOLUTION,
                "no such black hole: at spin %g there is no onset of hair %s%s%s", spin,
                hair_leaves_kerr(theory) ? "at this sign of " : "with this coupling",
                hair_leaves_kerr(theory) ? theory->physics.parameter[STRENGTH].name : "",
                by_spin ? ", which needs a spin above 0.5" : "");
}

Status existence_at_bifurcation(const Theory *theory, const Bifurcation *onset, double spin,
                                Target target) {
    if (!onset->solver)
        return refuse_hair(theory, refuse_without_onset(theory, spin));
    const int digits = digits_known(1, onset->share);
    char scaled[TEXT_SIZE], plain[TEXT_SIZE];
    describe(theory, &onset->at, scaled_strength(theory), digits, scaled);
    describe(theory, &onset->at, QUANTITY_STRENGTH, digits, plain);
    if (fabs(target.value / onset->at.value[target.quantity] - 1) <= onset->share)
        return FAIL(STATUS_FAILED,
                    "could not decide whether the hole exists: it lies within %.0e of the onset of "
                    "hair, at %s",
                    onset->share * fabs(onset->at.value[scaled_strength(theory)]), scaled);
    if (onset->nodes > 0)
        return FAIL(
            STATUS_NO_SOLUTION,
            "no such black hole: the onset of hair with so many nodes is at %s (%s, spin = %g)",
            scaled, plain, spin);
    return refuse_hair(
        theory,
        FAIL(STATUS_NO_SOLUTION,
             "no such black hole: the onset of hair is at %s (%s, spin = %g), and short of it "
             "there is only %s",
             scaled, plain, spin, is_only_kerr(theory) ? "Kerr" : "the hole without hair"));
}

Status existence_of_branch(const Theory *theory) {
    const Function *coupling = physics_coupling_function(&theory->physics);
    const bool kerr = is_only_kerr(theory);
    /* A constant coupling is no coupling, and Kerr is then the only hole. */
    if (hair_origin(theory) != HAIR_DETACHED ||
        (kerr && coupling && coupling->formula.shape == FORMULA_CONSTANT))
        return STATUS_OK;
    return refuse_hair(
        theory, FAIL(STATUS_NO_SOLUTION,
                     "no branch leaves %s, since %s; hairy holes that are not connected to %s may "
                     "exist",
                     kerr ? "Kerr" : "the holes without hair",
                     coupling ? "F'(0) = F''(0) = 0" : "nothing drives a small amount of hair",
                     kerr ? "Kerr" : "them"));
}

Status existence_with_domain(Status status, const BranchPoint *point) {
    const Function *coupling = physics_coupling_function(&point->solver->system.theory->physics);
    if (!coupling || (status != STATUS_FAILED && status != STATUS_NO_SOLUTION))
        return status;
    const double psi = point_farthest_psi(point);
    double edge = 0;
    const char *cause = formula_edge(&coupling->formula, DOMAIN_LOOK_AHEAD * psi, &edge);
    if (!cause)
        return status;
    return FAIL(status,
                "%s; psi got to %.4g, and the formula leaves its domain at psi = %.6g, where %s",
                status_message(), psi, edge, cause);
}
