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

bool physics_is_gauss_bonnet(const Physics *physics) {
    return strcmp(physics->theory, "scalar-gauss-bonnet") == 0;
}

bool physics_is_massive(const Physics *physics, const Parameters *parameters, int matter) {
    const int mass = physics->matter[matter].mass;
    return FIELD_MATTER + matter < physics->n_fields && mass != NO_INDEX &&
           parameters->value[mass] != 0;
}

double physics_lightest_mass(const Physics *physics, const Parameters *parameters) {
    double least = INFINITY;
    for (int k = 0; k < MAX_MATTER; k++)
        if (physics_is_massive(physics, parameters, k))
            least = fmin(least, fabs(parameters->value[physics->matter[k].mass]));
    return isfinite(least) ? least : 0;
}

double physics_scaled(const Physics *physics, const Parameters *parameters, int index,
                      double mass) {
    return parameters->value[index] / pow(mass, physics->parameter[index].dimension);
}

double physics_strength_unit(const Physics *physics, double strength, int index) {
    const Parameter *all = physics->parameter;
    return pow(fabs(strength), (double)all[index].dimension / all[STRENGTH].dimension);
}

/* Among names that lie `step` bytes apart. */
static int find_name(const char *name, const char *first, int count, size_t step) {
    for (int k = 0; k < count; k++)
        if (strcmp(first + (size_t)k * step, name) == 0)
            return k;
    return NO_INDEX;
}

int physics_find_parameter(const Physics *physics, const char *name) {
    return find_name(name, physics->parameter->name, physics->n_parameters, sizeof(Parameter));
}

int physics_find_function(const Physics *physics, const char *keyword) {
    return find_name(keyword, physics->function->keyword, physics->n_functions, sizeof(Function));
}

int physics_find_matter(const Physics *physics, const char *name) {
    return find_name(name, physics->matter->name, physics->n_fields - FIELD_MATTER, sizeof(Matter));
}

int physics_find_charge(const Physics *physics, const char *name) {
    return find_name(name, physics->matter->charge, physics->n_fields - FIELD_MATTER,
                     sizeof(Matter));
}

bool physics_same_terms(const Physics *a, const Physics *b) {
    bool same = strcmp(a->theory, b->theory) == 0 && a->n_parameters == b->n_parameters &&
                a->n_functions == b->n_functions;
    for (int k = 0; k < a->n_parameters && same; k++)
        same = physics_find_parameter(b, a->parameter[k].name) == k;
    for (int k = 0; k < a->n_functions && same; k++)
        same = physics_find_function(b, a->function[k].keyword) == k;
    return same;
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
        same = strcmp(a->function[k].keyword, b->function[k].keyword) == 0 &&
               a->function[k].constant == b->function[k].constant &&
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
