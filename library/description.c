#include "library/description.h"

#include "core/base/text.h"
#include "solver/discretisation/radial_nodes.h"
#include "solver/problems/problem.h"

#include <string.h>

static void append_theory(char *text, const Physics *physics) {
    if (strcmp(physics->theory, DEFAULT_THEORY) != 0)
        text_append(text, DESCRIPTION_SIZE, "theory='%s', ", physics->theory);
    for (const Function *f = physics->function; f < physics->function + physics->n_functions; f++) {
        text_append(text, DESCRIPTION_SIZE, "%s='%s', ", f->keyword, function_text(f));
        if (f->named && f->named->constant)
            text_append(text, DESCRIPTION_SIZE, "%s=%.6g, ", f->named->constant, f->constant);
    }
}

void describe_hole(const Artifact *artifact, double mass, double spin,
                   char text[DESCRIPTION_SIZE]) {
    static const char *const kinds[] = {"", "", "perturbative, ", "fit, "};
    const Physics *physics = artifact->metric.physics;
    text_append(text, DESCRIPTION_SIZE, "%s", kinds[artifact->kind]);
    append_theory(text, physics);
    for (int k = 0; k < physics->n_parameters; k++) {
        const Parameter *parameter = &physics->parameter[k];
        text_append(text, DESCRIPTION_SIZE, "%s=%.6g, ",
                    parameter->dimension ? parameter->scaled : parameter->name,
                    physics_scaled(physics, &artifact->metric.parameters, k, mass));
    }
    text_append(text, DESCRIPTION_SIZE, "spin=%.6g", spin);
    const Series *series = &artifact->solution.best.series;
    const int nodes = artifact->kind == KIND_NONLINEAR && series->values
                          ? radial_nodes_of_hair(series, physics)
                          : 0;
    if (nodes > 0)
        text_append(text, DESCRIPTION_SIZE, ", nodes=%d", nodes);
}

static void append_limit(char *text, const char *name, const Limit *limit, const char *strength) {
    if (limit->reason == LIMIT_UNKNOWN)
        text_append(text, DESCRIPTION_SIZE, "; its end is unknown");
    else if (limit->reason != LIMIT_NONE)
        text_append(text, DESCRIPTION_SIZE, "; %s at %s=%.6g, spin=%.6g", name, strength,
                    limit->strength_m, limit->spin + 0.0);
}

void describe_family(const Physics *physics, const FamilyTable *table,
                     char text[DESCRIPTION_SIZE]) {
    append_theory(text, physics);
    text_append(text, DESCRIPTION_SIZE, "%zu hole%s", table->count, table->count == 1 ? "" : "s");
    append_limit(text, "onset", &table->limits.onset, table->limits.strength);
    append_limit(text, "end", &table->limits.end, table->limits.strength);
}

void describe_atlas(const Atlas *atlas, char text[DESCRIPTION_SIZE]) {
    append_theory(text, &atlas->physics);
    for (int k = STRENGTH + 1; k < atlas->physics.n_parameters; k++)
        text_append(text, DESCRIPTION_SIZE, "%s=%.6g, ", atlas->shared[k].keyword,
                    atlas->shared[k].value);
    const Domain *domain = &atlas->domain;
    text_append(text, DESCRIPTION_SIZE, "alpha_m2=%.6g, spin=", domain->most.alpha_m2);
    if (domain->mirrored)
        text_append(text, DESCRIPTION_SIZE, "%.6g", domain->most.spin);
    else
        text_append(text, DESCRIPTION_SIZE, "(%.6g, %.6g)", domain->least_spin, domain->most.spin);
}
