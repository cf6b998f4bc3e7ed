#include "library/description.h"

#include "solver/problems/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 2, 3))) static void append(char *text, const char *format, ...) {
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, DESCRIPTION_SIZE - used, format, arguments);
    va_end(arguments);
}

static void append_theory(char *text, const Physics *physics) {
    const Coupling *coupling = physics->coupling;
    if (!coupling) {
        append(text, "theory='%s', ", physics->theory);
        return;
    }
    append(text, "coupling='%s', ",
           physics_formula(physics) ? physics_coupling_text(physics) : coupling->name);
    if (coupling->constant)
        append(text, "%s=%.6g, ", coupling->constant, physics->coupling_constant);
}

void describe_hole(const Artifact *artifact, double mass, double spin,
                   char text[DESCRIPTION_SIZE]) {
    static const char *const kinds[] = {"", "", "perturbative, ", "fit, "};
    const Physics *physics = artifact->metric.physics;
    const int dimension = physics->strength_dimension;
    append(text, "%s", kinds[artifact->kind]);
    append_theory(text, physics);
    append(text, "%s=%.6g, spin=%.6g",
           STRENGTH_KEYWORD(physics, dimension ? QUANTITY_STRENGTH_M : QUANTITY_STRENGTH),
           artifact->metric.strength / pow(mass, dimension), spin);
}

void describe_atlas(const Atlas *atlas, char text[DESCRIPTION_SIZE]) {
    append_theory(text, &atlas->physics);
    append(text, "alpha_m2=%.6g, spin=%.6g", atlas->domain.most.alpha_m2, atlas->domain.most.spin);
}
