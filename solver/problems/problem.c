#include "solver/problems/problem.h"

#include "core/spacetime/kerr.h"
#include "solver/equations/hair.h"
#include "solver/problems/tuning.h"

#include <math.h>

const char DEFAULT_THEORY[] = "scalar-gauss-bonnet";
const char *const ROTATION_KEYWORDS[ROTATIONS] = {"kerr_spin", "omega_h", "spin"};

static const double DEFAULT_TOLERANCE = 1e-8;
enum { DEFAULT_ORDER = 16 };

/* The largest grid takes over a gigabyte. The error estimate needs stencils two orders higher. */
enum { FEWEST_NX = 4, MOST_NX = 640, MOST_NTHETA = 320, MOST_POINTS = 40000 };
enum { MOST_ORDER = GRID_MAX_ORDER - 2 };

Accuracy problem_default_accuracy(void) {
    const AxisSpec axis = {.order = DEFAULT_ORDER};
    return (Accuracy){
        .grid = {SCHEME_SPECTRAL, {axis, axis}}, .tolerance = DEFAULT_TOLERANCE, .enforced = true};
}

Problem problem_default(const Theory *theory) {
    return (Problem){.theory = *theory,
                     .strength = {QUANTITY_STRENGTH, NAN},
                     .rotation = {ROTATION_SPIN, NAN},
                     .accuracy = problem_default_accuracy()};
}

static Status refuse_spin(const Rotation *rotation) {
    return FAIL(STATUS_BAD_INPUT, "%s %.15g: a Kerr spin lies strictly between -1 and 1",
                KEYWORD(ROTATION_KEYWORDS[rotation->kind]), rotation->value);
}

static Status refuse_bald(const Theory *theory) {
    if (theory_at_zero(theory, 1) == 0)
        return FAIL(STATUS_BAD_INPUT, "%s: in %s every hole but Kerr has hair", KEYWORD("bald"),
                    theory->physics.theory);
    return FAIL(STATUS_BAD_INPUT,
                "%s needs F'(0) = 0, and this coupling has F'(0) = %g, which gives every hole hair",
                KEYWORD("bald"), theory_at_zero(theory, 1));
}

static Status check_branch(const Problem *problem) {
    const bool sourced = hair_origin(&problem->theory) == HAIR_SOURCED;
    const bool by_pole = problem_gives_pole(problem);
    if (problem->bald && sourced)
        return refuse_bald(&problem->theory);
    if (problem->bald && (by_pole || problem->nodes > 0))
        return FAIL(STATUS_BAD_INPUT, "%s and %s clash: a bald hole has no hair", KEYWORD("bald"),
                    KEYWORD(by_pole ? "psi_pole" : "nodes"));
    if (by_pole && problem->strength.value == 0 && (!sourced || problem->nodes > 0))
        return FAIL(STATUS_BAD_INPUT, "%s 0 names no one hole%s", KEYWORD("psi_pole"),
                    sourced ? " with nodes" : ", since there is a bald one at every strength");
    if (problem->sign != 0 && problem_gives_strength(problem))
        return FAIL(STATUS_BAD_INPUT,
                    "%s does not go with a strength, which has its own: it is for %s and %s",
                    KEYWORD("sign"), KEYWORD("family"), KEYWORD("psi_pole"));
    if (problem->nodes > 0 && sourced && !by_pole)
        return FAIL(STATUS_BAD_INPUT,
                    "%s %d: with F'(0) other than 0, no branch with nodes leaves Kerr; give %s in "
                    "place of a strength to look for one that does not touch it",
                    KEYWORD("nodes"), problem->nodes, KEYWORD("psi_pole"));
    return STATUS_OK;
}

static Status check_sizes(const Problem *problem) {
    const int nx = problem->accuracy.grid.along[ALONG_X].n,
              ntheta = problem->accuracy.grid.along[ALONG_THETA].n;
    if (nx > MOST_NX || ntheta > MOST_NTHETA || nx * (double)ntheta > MOST_POINTS)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is too large: the limits are %d nodes in x, %d in theta and %d in all",
                    KEYWORD("grid"), MOST_NX, MOST_NTHETA, MOST_POINTS);
    if (nx < FEWEST_NX || ntheta < 1)
        return FAIL(STATUS_BAD_INPUT, "%s %dx%d is too small: the least is %dx1", KEYWORD("grid"),
                    nx, ntheta, FEWEST_NX);
    if (ntheta == 1 && problem->rotation.value != 0)
        return FAIL(STATUS_BAD_INPUT, "%s %dx1: a rotating hole needs at least 2 nodes in theta",
                    KEYWORD("grid"), nx);
    return STATUS_OK;
}

static Status check_order(const Accuracy *accuracy) {
    const int order = accuracy->grid.along[ALONG_X].order;
    if (order < 2 || order > MOST_ORDER || order % 2)
        return FAIL(STATUS_BAD_INPUT, "%s must be an even number from 2 to %d", KEYWORD("order"),
                    MOST_ORDER);
    /* Room for the error estimate's stencils, of order + 3 nodes. Those in θ are mirrored. */
    const int least_nx = order + 3, least_ntheta = order / 2 + 2;
    const int nx = accuracy->grid.along[ALONG_X].n, ntheta = accuracy->grid.along[ALONG_THETA].n;
    if (accuracy->fixed && (nx < least_nx || (ntheta > 1 && ntheta < least_ntheta)))
        return FAIL(STATUS_BAD_INPUT, "%s %d is too high for %s %dx%d: it needs at least %dx%d",
                    KEYWORD("order"), order, KEYWORD("grid"), nx, ntheta, least_nx, least_ntheta);
    return STATUS_OK;
}

Status problem_check(const Problem *problem) {
    const Rotation *rotation = &problem->rotation;
    const Accuracy *accuracy = &problem->accuracy;
    if (!isfinite(rotation->value))
        return FAIL(STATUS_BAD_INPUT, "no rotation given: add %s, %s or %s", KEYWORD("kerr_spin"),
                    KEYWORD("omega_h"), KEYWORD("spin"));
    if (rotation->kind == ROTATION_KERR_SPIN && fabs(rotation->value) >= 1)
        return refuse_spin(rotation);
    if (!(accuracy->tolerance > 0 && accuracy->tolerance < 1))
        return FAIL(STATUS_BAD_INPUT, "%s %g: it must lie between 0 and 1", KEYWORD("tol"),
                    accuracy->tolerance);
    TRY(check_branch(problem));
    if (accuracy->fixed)
        TRY(check_sizes(problem));
    return accuracy->grid.scheme == SCHEME_UNIFORM ? check_order(accuracy) : STATUS_OK;
}

Status problem_check_family(const Problem *problem) {
    TRY(problem_check(problem));
    if (problem->bald)
        return FAIL(STATUS_BAD_INPUT, "%s gives one hole, and does not go with %s", KEYWORD("bald"),
                    KEYWORD("family"));
    if (problem->accuracy.fixed || problem->accuracy.grid.scheme != SCHEME_SPECTRAL)
        return FAIL(STATUS_BAD_INPUT, "%s does not go with %s or %s uniform", KEYWORD("family"),
                    KEYWORD("grid"), KEYWORD("scheme"));
    return STATUS_OK;
}

Status problem_needs_parameter(const Theory *theory, int index, double value) {
    if (isfinite(value))
        return STATUS_OK;
    const char *name = theory->physics.parameter[index].name;
    const char *scaled = theory->parameter_rule[index].scaled;
    return FAIL(STATUS_BAD_INPUT, "no %s given: add %s%s%s", index == STRENGTH ? "strength" : name,
                KEYWORD(name), scaled ? " or " : "", scaled ? KEYWORD(scaled) : "");
}

Status problem_needs_strength(const Problem *problem) {
    return problem_needs_parameter(&problem->theory, STRENGTH, problem->strength.value);
}

Status problem_needs_kerr(const Problem *problem) {
    if (!isnan(problem_kerr_spin(problem)))
        return STATUS_OK;
    if (problem->rotation.kind != ROTATION_OMEGA_H)
        return refuse_spin(&problem->rotation);
    return FAIL(STATUS_NO_SOLUTION, "no such black hole: Kerr's Omega_H peaks at %.7f (spin %.4f)",
                kerr_omega_h(kerr_peak_spin()), kerr_peak_spin());
}

double problem_kerr_spin(const Problem *problem) {
    const double value = problem->rotation.value;
    if (problem->rotation.kind == ROTATION_OMEGA_H)
        return kerr_spin_from_omega_h(value);
    return fabs(value) < 1 ? value : NAN;
}

Condition problem_rotation(const Problem *problem) {
    const Rotation rotation = problem->rotation;
    /* Ω_H = 0 keeps a static hole's ω exactly zero. */
    if (rotation.kind == ROTATION_KERR_SPIN || rotation.value == 0)
        return condition_fix(QUANTITY_OMEGA_H, kerr_omega_h(rotation.value));
    return condition_fix(rotation.kind == ROTATION_SPIN ? QUANTITY_SPIN : QUANTITY_OMEGA_H,
                         rotation.value);
}

bool problem_is_near_peak(const Problem *problem) {
    return problem->rotation.kind != ROTATION_SPIN &&
           fabs(fabs(problem_kerr_spin(problem)) - kerr_peak_spin()) < NEAR_PEAK;
}

Quantity scaled_strength(const Theory *theory) {
    return quantity_of_parameter(theory, STRENGTH, true);
}

const char *parameter_keyword(const Theory *theory, int index, bool scaled) {
    const char *second = theory->parameter_rule[index].scaled;
    return scaled && second ? second : theory->physics.parameter[index].name;
}

const char *fixed_keyword(const Theory *theory, int index) {
    const FixedParameter fixed = theory->fixed[index];
    return fixed.by_strength ? theory->physics.parameter[index].by_strength
                             : parameter_keyword(theory, index, fixed.scaled);
}
