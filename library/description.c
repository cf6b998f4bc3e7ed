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
    if (strcmp(physics->theory, DEFAULT_THEORY) != 0)
        append(text, "theory='%s', ", physics->theory);
    for (const Function *f = physics->function; f < physics->function + physics->n_functions; f++) {
        append(text, "%s='%s', ", f->keyword, function_text(f));
        if (f->named && f->named->constant)
            append(text, "%s=%.6g, ", f->named->constant, f->constant);
    }
}

void describe_hole(const Artifact *artifact, double mass, double spin,
                   char text[DESCRIPTION_SIZE]) {
    static const char *const kinds[] = {"", "", "perturbative, ", "fit, "};
    const Physics *physics = artifact->metric.physics;
    append(text, "%s", kinds[artifact->kind]);
    append_theory(text, physics);
    for (int k = 0; k < physics->n_parameters; k++) {
        const Parameter *parameter = &physics->parameter[k];
        append(text, "%s=%.6g, ", parameter->dimension ? parameter->scaled : parameter->name,
               physics_scaled(physics, &artifact->metric.parameters, k, mass));
    }
    append(text, "spin=%.6g", spin);
}

void describe_atlas(const Atlas *atlas, char text[DESCRIPTION_SIZE]) {
    append_theory(text, &atlas->physics);
    append(text, "alpha_m2=%.6g, spin=%.6g", atlas->domain.most.alpha_m2, atlas->domain.most.spin);
}
