#include "core/spacetime/coupling.h"

#include "core/base/keyword.h"

#include <stddef.h>
#include <string.h>

const Coupling COUPLINGS[] = {
    {"linear", "psi", NULL, 0, NULL},
    {"exponential", "exp(gamma*psi)", "gamma", 1, NULL},
    {"gaussian", "(1 - exp(-beta*psi**2))/(2*beta)", "beta", 3, "psi**2/2"},
    {0},
};

const Coupling *coupling_find(const char *name) {
    for (const Coupling *coupling = COUPLINGS; coupling->name; coupling++)
        if (strcmp(coupling->name, name) == 0)
            return coupling;
    return NULL;
}

Status coupling_expand(const Coupling *coupling, double constant, Formula *formula) {
    const char *text = constant == 0 && coupling->limit ? coupling->limit : coupling->formula;
    const Constants named = {coupling->constant != NULL, &coupling->constant, &constant};
    if (formula_read_with(coupling->name, text, named, formula) == STATUS_OK)
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT, "%s %g is out of range: %s", KEYWORD(coupling->constant),
                constant, status_message());
}
