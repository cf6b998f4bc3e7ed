/* A formula as the steps of a stack machine. */
#ifndef BONNET_STEPS_H
#define BONNET_STEPS_H

#include "core/formula/taylor.h"

/* Of brackets, signs and powers within one another. It bounds the machine's stack. */
enum { FORMULA_MOST_NESTING = 32 };

typedef enum {
    STEP_NUMBER,
    STEP_PSI,      /* times the step's number */
    STEP_VARIABLE, /* the step's number is its place among the variables */
    STEP_ADD,
    STEP_MULTIPLY,
    STEP_NEGATE,
    STEP_POWER,       /* to the step's number; quotients and roots are powers too */
    STEP_LOG_OF_BASE, /* of a power whose exponent has ψ */
    STEP_LOG,
    STEP_EXP,
    STEP_SIN,
    STEP_COS,
    STEP_TAN,
    STEP_ATAN,
    STEP_SINH,
    STEP_COSH,
    STEP_TANH,
} StepKind;

typedef struct {
    double number;
    int at; /* the byte of the typed text that it came from */
    unsigned char kind;
    signed char side; /* of its pole on which ψ = 0 lies, or 0 if either will do */
} Step;

/* A change to one derivative of one step's result, to see what rounding could do. */
typedef struct {
    int step, derivative;
    double factor;
} Nudge;

typedef struct {
    Taylor top;        /* of the stack */
    const char *fault; /* why a step has no result, or NULL */
    int step;          /* which one */
} Outcome;

/* `variables` may be NULL if no step reads one, and `nudge` too. */
Outcome steps_run(const Step *steps, int count, double psi, const double *variables,
                  const Nudge *nudge);

/* For a step with poles, the sign that changes when its argument x crosses one. Else 0. */
int step_side(const Step *step, double x);

#endif
