#include "core/spacetime/physics.h"

#include <math.h>
#include <string.h>

enum { MOST_VARIABLES = 1 + MAX_PARAMETERS + MAX_MATTER + MAX_FORMULAS };

const char COUPLING_KEYWORD[] = "coupling";

int physics_shown_fields(const Physics *physics) {
    return physics->n_fields > FIELD_MATTER ? physics->n_fields : FIELD_MATTER + 1;
}

const char *physics_field_name(const Physics *physics, int field) {
    static const char *const metric[] = {"f", "m", "l", "omega"};
    if (field < FIELD_MATTER)
        return metric[field];
    return field < physics->n_fields ? physics->matter[field - FIELD_MATTER].name : "psi";
}

bool physics_is_massive(const Physics *physics, const Parameters *parameters, int matter) {
    const int mass = physics->matter[matter].mass;
    return FIELD_MATTER + matter < physics->n_fields && mass != NO_INDEX &&
           parameters->value[mass] != 0;
}

double physics_scaled(const Physics *physics, const Parameters *parameters, int index,
                      double mass) {
    return parameters->value[index] / pow(mass, physics->parameter[index].dimension);
}

const Function *physics_coupling_function(const Physics *physics) {
    return physics->n_functions > 0 && strcmp(physics->function->keyword, COUPLING_KEYWORD) == 0
               ? physics->function
               : NULL;
}

void physics_coupling(const Physics *physics, double psi, double F[COUPLING_DERIVATIVES]) {
    const Function *coupling = physics_coupling_function(physics);
    if (coupling)
        formula_evaluate(&coupling->formula, psi, F);
    else
        memset(F, 0, COUPLING_DERIVATIVES * sizeof *F);
}

bool physics_same_functions(const Physics *a, const Physics *b) {
    bool same = a->n_functions == b->n_functions;
    for (int k = 0; k < a->n_functions && same; k++)
        same = a->function[k].constant == b->function[k].constant &&
               strcmp(a->function[k].formula.text, b->function[k].formula.text) == 0;
    return same;
}

Status function_set_formula(Function *function, const char *what, const char *text) {
    function->named = NULL;
    function->constant = 0;
    return formula_read(what, text, &function->formula);
}

Status function_set_named(Function *function, const Coupling *named, double constant) {
    function->named = named;
    function->constant = constant;
    return coupling_expand(named, constant, &function->formula);
}

const char *function_text(const Function *function) {
    return function->named ? function->named->name : function->formula.text;
}

Status physics_read_entropy(const Physics *physics, Formula *density) {
    const char *names[MOST_VARIABLES] = {"curvature"};
    int count = 1;
    for (int k = 0; k < physics->n_parameters; k++)
        names[count++] = physics->parameter[k].name;
    for (int k = FIELD_MATTER; k < physics->n_fields; k++)
        names[count++] = physics_field_name(physics, k);
    for (int k = 0; k < physics->n_functions; k++)
        names[count++] = physics->function[k].keyword;
    return formula_read_in("the entropy's density", physics->entropy, count, names, density);
}

double physics_entropy_density(const Physics *physics, const Formula *density,
                               const Parameters *parameters, const double matter[MAX_MATTER],
                               double curvature) {
    double values[MOST_VARIABLES] = {curvature}, *next = values + 1;
    for (int k = 0; k < physics->n_parameters; k++)
        *next++ = parameters->value[k];
    for (int k = FIELD_MATTER; k < physics->n_fields; k++)
        *next++ = matter[k - FIELD_MATTER];
    for (const Function *f = physics->function; f < physics->function + physics->n_functions; f++) {
        double F[COUPLING_DERIVATIVES];
        formula_evaluate(&f->formula, matter[f->matter], F);
        *next++ = F[0];
    }
    return formula_value_at(density, values);
}
