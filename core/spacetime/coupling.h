/* The coupling functions F(ψ) that have names. A name is short for its formula. */
#ifndef BONNET_COUPLING_H
#define BONNET_COUPLING_H

#include "core/formula/formula.h"

enum { MAX_COUPLINGS = 16 };

typedef struct {
    const char *name;
    const char *formula;
    const char *constant; /* the name of its one constant and of that flag, or NULL */
    double default_constant;
    const char *limit; /* the formula for a constant of 0, if the first divides by it */
} Coupling;

/* Ends with {0}. */
extern const Coupling COUPLINGS[];

/* NULL if the table has none of that name. */
const Coupling *coupling_find(const char *name);

/* Its formula, with this number for its constant. */
Status coupling_expand(const Coupling *coupling, double constant, Formula *formula);

#endif
