/* A function of ψ that a user typed, with its first three derivatives.
 *
 * No packaged library fits. muparser differences its derivatives. libmatheval has a global lexer,
 * gives no place for an error and exits when memory runs out. GiNaC allocates as it evaluates, and
 * its expressions cannot be shared between threads. */
#ifndef BONNET_FORMULA_H
#define BONNET_FORMULA_H

#include "core/base/status.h"
#include "core/formula/steps.h"

/* Characters are counted in the tidy spelling, without its spaces. */
enum { FORMULA_MOST_CHARACTERS = 500, FORMULA_TEXT_SIZE = 2 * FORMULA_MOST_CHARACTERS + 1 };
/* A chain of quotients takes the most: three steps for two characters. */
enum { FORMULA_MOST_STEPS = 3 * FORMULA_MOST_CHARACTERS / 2 + 1 };

/* The slope of an exponential formula is a multiple of exp(cψ), or of ψ exp(cψ²). */
typedef enum { FORMULA_GENERAL, FORMULA_CONSTANT, FORMULA_EXPONENTIAL } FormulaShape;

/* It holds no pointer, so it may be copied, and threads may share it. */
typedef struct {
    char text[FORMULA_TEXT_SIZE]; /* the tidy spelling: ASCII, and the same however it was spaced */
    int count;
    Step steps[FORMULA_MOST_STEPS];
    double residue[TAYLOR_TERMS]; /* the derivatives at ψ = 0 that are only rounding */
    double reach; /* the |ψ|, up to 1, within which the leading derivative at 0 is a fair guide */
    FormulaShape shape;
} Formula;

/* Names that a formula may use for numbers. */
typedef struct {
    int count;
    const char *const *name;
    const double *value;
} Constants;

/* STATUS_BAD_INPUT, with a message that `what` opens, unless the text is a formula that has ψ and
 * is smooth at ψ = 0. */
Status formula_read(const char *what, const char *text, Formula *formula);
Status formula_read_with(const char *what, const char *text, Constants constants, Formula *formula);

/* A formula in these variables and not in ψ. It serves only formula_value_at, which takes their
 * values in the same order. */
Status formula_read_in(const char *what, const char *text, int count, const char *const *variables,
                       Formula *formula);
double formula_value_at(const Formula *formula, const double *variables);

/* The value and its derivatives. They are NaN outside the domain, which ends at the first pole. A
 * derivative that vanishes at ψ = 0 up to rounding is exactly zero there. */
void formula_evaluate(const Formula *formula, double psi, double F[TAYLOR_TERMS]);

/* The larger of |F′/ψ| at ±psi. It stands for F″(0) in a formula where that and F′(0) vanish. */
double formula_mean_curvature(const Formula *formula, double psi);

/* Why the domain ends between 0 and `psi`, with the place in `edge`. NULL if it does not. */
const char *formula_edge(const Formula *formula, double psi, double *edge);

#endif
