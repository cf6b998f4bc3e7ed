#include "core/formula/formula.h"

#include "core/formula/parser.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Spaces are free, but only up to this many bytes in all. */
enum { MOST_TYPED_BYTES = 100000 };
/* A nudge is small enough to act linearly, and large enough to stand out from rounding. Each step
 * is then taken to round by a few units in the last place. */
static const double NUDGE = 0x1p-40, STEP_ROUNDING = 2 * DBL_EPSILON;
/* The solver squares the leading derivative at ψ = 0, and divides it by the reach. */
static const double LEAST_LEADING = 1e-100, MOST_LEADING = 1e100;
/* The reach is 2^(−k/2), for a k up to this. */
enum { REACH_LEVELS = 200 };
/* That of a formula with F′(0) = F″(0) = 0 has a k in this range: from about the hair at which its
 * branch ends, down to where F′ would be lost in rounding. */
enum { FLAT_LEAST_LEVEL = 3, FLAT_MOST_LEVEL = 24 };
/* A shape is tried from this |ψ|, beyond any hole's, down by a ratio that no period fits. */
static const double SHAPE_WIDEST = 8, SHAPE_RATIO = -0.7, SHAPE_ROUNDING = 1e-9;
/* A slope below this part of the leading derivative has lost digits to underflow. */
static const double SHAPE_UNDERFLOW = 1e-150;
enum { SHAPE_SAMPLES = 32, EDGE_SAMPLES = 1024, EDGE_BISECTIONS = 60 };

static Outcome run(const Formula *formula, double psi, const Nudge *nudge) {
    return steps_run(formula->steps, formula->count, psi, NULL, nudge);
}

void formula_evaluate(const Formula *formula, double psi, double F[TAYLOR_TERMS]) {
    const Taylor found = run(formula, psi, NULL).top;
    const double *r = formula->residue;
    F[0] = found.d[0] - (r[0] + psi * (r[1] + psi * (r[2] + psi * r[3] / 3) / 2));
    F[1] = found.d[1] - (r[1] + psi * (r[2] + psi * r[3] / 2));
    F[2] = found.d[2] - (r[2] + psi * r[3]);
    F[3] = found.d[3] - r[3];
}

static Status refuse_at_zero(Source source, const Formula *formula, const Outcome *outcome) {
    return source_refuse(source, formula->steps[outcome->step].at,
                         "%s at psi = 0, where the formula must be smooth", outcome->fault);
}

static void mark_poles(Formula *formula) {
    for (int i = 1; i < formula->count; i++) {
        Step *step = &formula->steps[i];
        if (step_side(step, 1))
            step->side =
                (signed char)step_side(step, steps_run(formula->steps, i, 0, NULL, NULL).top.d[0]);
    }
}

/* Adds up what the rounding of each step could do to each derivative at ψ = 0. */
static Status bound_rounding(Source source, const Formula *formula, const Taylor *at_zero,
                             double bound[TAYLOR_TERMS]) {
    for (int i = 0; i < 2 * TAYLOR_TERMS * formula->count; i++) {
        const Nudge nudge = {i / (2 * TAYLOR_TERMS), i / 2 % TAYLOR_TERMS,
                             i % 2 ? 1 + NUDGE : 1 - NUDGE};
        const Outcome nudged = run(formula, 0, &nudge);
        if (nudged.fault)
            return refuse_at_zero(source, formula, &nudged);
        for (int k = 0; k < TAYLOR_TERMS; k++)
            bound[k] += fabs(nudged.top.d[k] - at_zero->d[k]) * (STEP_ROUNDING / NUDGE / 2);
    }
    return STATUS_OK;
}

static Status examine_zero(Source source, Formula *formula) {
    const Outcome zero = run(formula, 0, NULL);
    if (zero.fault)
        return refuse_at_zero(source, formula, &zero);
    mark_poles(formula);
    double bound[TAYLOR_TERMS] = {0};
    TRY(bound_rounding(source, formula, &zero.top, bound));
    for (int k = 0; k < TAYLOR_TERMS; k++)
        formula->residue[k] = fabs(zero.top.d[k]) <= bound[k] ? zero.top.d[k] : 0;
    return STATUS_OK;
}

static double derivative(const Formula *formula, int order, double psi) {
    double F[TAYLOR_TERMS];
    formula_evaluate(formula, psi, F);
    return F[order];
}

double formula_mean_curvature(const Formula *formula, double psi) {
    return fmax(fabs(derivative(formula, 1, psi)), fabs(derivative(formula, 1, -psi))) / psi;
}

/* Up to where the derivative changes by less than its value at 0, on both sides. */
static double find_reach(const Formula *formula, int order) {
    const double leading = derivative(formula, order, 0);
    for (int level = REACH_LEVELS; level > 0; level--)
        for (int sign = -1; sign <= 1; sign += 2) {
            const double further = derivative(formula, order, sign * exp2((1 - level) / 2.0));
            if (!(fabs(further - leading) <= fabs(leading)))
                return exp2(-level / 2.0);
        }
    return 1;
}

/* With no derivative to go by: where F′/ψ first stops growing. */
static double find_flat_reach(const Formula *formula) {
    double last = 0;
    for (int level = FLAT_MOST_LEVEL; level >= FLAT_LEAST_LEVEL; level--) {
        const double psi = exp2(-level / 2.0), slope = formula_mean_curvature(formula, psi);
        if (!(slope >= last) && last > LEAST_LEADING)
            return psi / M_SQRT2;
        last = slope;
    }
    return exp2(-FLAT_LEAST_LEVEL / 2.0);
}

/* The c of an exponential formula, as seen at one ψ. */
static double exponent_at(const double F[TAYLOR_TERMS], int order, double psi) {
    return order == 1 ? F[2] / F[1] : (F[2] / F[1] - 1 / psi) / (2 * psi);
}

static FormulaShape find_shape(const Formula *formula, int order, double leading) {
    double F[TAYLOR_TERMS];
    const double unit = formula->reach;
    formula_evaluate(formula, unit / 2, F);
    const double c = exponent_at(F, order, unit / 2);
    bool constant = true, exponential = leading != 0;
    for (int i = 0; i < 2 * SHAPE_SAMPLES && (constant || exponential); i++) {
        /* Half of the samples follow the formula's own scale. */
        const double psi = SHAPE_WIDEST * pow(SHAPE_RATIO, i >> 1) * (i % 2 ? -unit : 1);
        const double growth = exp(c * pow(psi, order));
        const double slope = derivative(formula, 1, psi) / (order == 1 ? 1 : psi);
        constant &= slope == 0;
        if (growth > SHAPE_UNDERFLOW && growth < 1 / SHAPE_UNDERFLOW)
            exponential &= fabs(slope / (leading * growth) - 1) < SHAPE_ROUNDING;
        else if (growth < 1)
            exponential &= fabs(slope / leading) < 2 * SHAPE_UNDERFLOW;
    }
    return constant ? FORMULA_CONSTANT : (exponential ? FORMULA_EXPONENTIAL : FORMULA_GENERAL);
}

static Status parse(Source source, Formula *formula) {
    formula->text[0] = '\0';
    formula->count = 0;
    if (strnlen(source.text, MOST_TYPED_BYTES + 1) > MOST_TYPED_BYTES)
        return source_refuse(source, 0, "it is too long: the limit is %d characters",
                             FORMULA_MOST_CHARACTERS);
    return parser_read(source, formula);
}

Status formula_read_with(const char *what, const char *text, Constants constants,
                         Formula *formula) {
    const Source source = {what, text, constants};
    memset(formula, 0, sizeof *formula);
    TRY(parse(source, formula));
    TRY(examine_zero(source, formula));
    const int order = derivative(formula, 1, 0) != 0 ? 1 : 2;
    const double leading = derivative(formula, order, 0);
    if (leading != 0 && (fabs(leading) < LEAST_LEADING || fabs(leading) > MOST_LEADING))
        return source_refuse(source, 0, "its leading derivative at psi = 0 must lie from %g to %g",
                             LEAST_LEADING, MOST_LEADING);
    formula->reach = leading == 0 ? find_flat_reach(formula) : find_reach(formula, order);
    formula->shape = find_shape(formula, order, leading);
    return STATUS_OK;
}

Status formula_read(const char *what, const char *text, Formula *formula) {
    return formula_read_with(what, text, (Constants){0}, formula);
}

Status formula_read_in(const char *what, const char *text, int count, const char *const *variables,
                       Formula *formula) {
    return parse((Source){what, text, {count, variables, NULL}}, formula);
}

double formula_value_at(const Formula *formula, const double *variables) {
    return steps_run(formula->steps, formula->count, NAN, variables, NULL).top.d[0];
}

const char *formula_edge(const Formula *formula, double psi, double *edge) {
    int sample = 1;
    while (sample <= EDGE_SAMPLES && !run(formula, psi * sample / EDGE_SAMPLES, NULL).fault)
        sample++;
    if (sample > EDGE_SAMPLES)
        return NULL;
    double inside = psi * (sample - 1) / EDGE_SAMPLES;
    *edge = psi * sample / EDGE_SAMPLES;
    const char *fault = run(formula, *edge, NULL).fault;
    for (int i = 0; i < EDGE_BISECTIONS; i++) {
        const double middle = (inside + *edge) / 2;
        *(run(formula, middle, NULL).fault ? edge : &inside) = middle;
    }
    return fault;
}
