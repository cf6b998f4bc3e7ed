#include "core/formula/steps.h"

#include <math.h>
#include <stddef.h>

/* At each level a term, a factor and a base can be waiting. */
enum { STACK_SIZE = 3 * (FORMULA_MOST_NESTING + 2) };

static Taylor (*const FUNCTIONS[])(double) = {
    [STEP_LOG_OF_BASE] = taylor_log, [STEP_LOG] = taylor_log,   [STEP_EXP] = taylor_exp,
    [STEP_SIN] = taylor_sin,         [STEP_COS] = taylor_cos,   [STEP_TAN] = taylor_tan,
    [STEP_ATAN] = taylor_atan,       [STEP_SINH] = taylor_sinh, [STEP_COSH] = taylor_cosh,
    [STEP_TANH] = taylor_tanh,
};

int step_side(const Step *step, double x) {
    if (step->kind == STEP_TAN)
        return cos(x) > 0 ? 1 : -1;
    if (step->kind == STEP_POWER && step->number < 0)
        return x > 0 ? 1 : -1;
    return 0;
}

static const char *domain_fault(const Step *step, double x) {
    if (step->kind == STEP_LOG && x <= 0)
        return "the argument of log is not positive";
    if (step->kind == STEP_LOG_OF_BASE && x <= 0)
        return "the base of a power with psi in its exponent is not positive";
    if (step->kind == STEP_POWER && x <= 0 && step->number != floor(step->number))
        return "the argument of a root or a fractional power is not positive";
    const int crossed = step->side && step->side != step_side(step, x);
    if (step->kind == STEP_POWER && step->number < 0 && (x == 0 || crossed))
        return "it divides by zero";
    return crossed ? "tan has a pole" : NULL;
}

static const char *apply_function(const Step *step, Taylor *a) {
    const double x = a->d[0];
    const char *fault = domain_fault(step, x);
    if (fault)
        return fault;
    const Taylor g =
        step->kind == STEP_POWER ? taylor_power(x, step->number) : FUNCTIONS[step->kind](x);
    *a = taylor_compose(&g, a);
    return NULL;
}

/* Leaves the result in `top`, which for a sum or a product holds the first operand. */
static const char *apply(const Step *step, double psi, const double *variables, Taylor *top) {
    switch (step->kind) {
    case STEP_NUMBER:
        *top = (Taylor){{step->number}, 0};
        return NULL;
    case STEP_PSI:
        *top = (Taylor){{step->number * psi, step->number}, 0};
        if (step->number != 1)
            top->lost = fma(step->number, psi, -top->d[0]);
        return NULL;
    case STEP_VARIABLE:
        *top = (Taylor){{variables ? variables[(int)step->number] : NAN}, 0};
        return NULL;
    case STEP_ADD:
        *top = taylor_add(top, top + 1);
        return NULL;
    case STEP_MULTIPLY:
        *top = taylor_multiply(top, top + 1);
        return NULL;
    case STEP_NEGATE:
        *top = (Taylor){{-top->d[0], -top->d[1], -top->d[2], -top->d[3]}, -top->lost};
        return NULL;
    default:
        return apply_function(step, top);
    }
}

static int change_of_depth(const Step *step) {
    if (step->kind == STEP_NUMBER || step->kind == STEP_PSI || step->kind == STEP_VARIABLE)
        return 1;
    return step->kind == STEP_ADD || step->kind == STEP_MULTIPLY ? -1 : 0;
}

Outcome steps_run(const Step *steps, int count, double psi, const double *variables,
                  const Nudge *nudge) {
    Taylor stack[STACK_SIZE], *top = stack;
    *top = (Taylor){{0}, 0};
    for (int i = 0; i < count; i++) {
        top += change_of_depth(&steps[i]);
        const char *fault = apply(&steps[i], psi, variables, top);
        if (!fault && !isfinite(top->d[0] + top->d[1] + top->d[2] + top->d[3]))
            fault = "it overflows";
        if (fault)
            return (Outcome){{{NAN, NAN, NAN, NAN}, 0}, fault, i};
        if (nudge && nudge->step == i)
            top->d[nudge->derivative] *= nudge->factor;
    }
    return (Outcome){*top, NULL, 0};
}
