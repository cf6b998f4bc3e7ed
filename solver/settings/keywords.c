#include "solver/settings/keywords.h"

#include "solver/equations/hair.h"
#include "solver/problems/problem.h"

#include <string.h>

_Static_assert((int)MAX_COUPLINGS <= MAX_CHOICES, "a keyword must hold every named coupling");

const Theory *keywords_theory(int index) {
    const Theory *first = theory_find(DEFAULT_THEORY);
    if (index == 0)
        return first;
    for (const Theory *theory = THEORIES; theory < THEORIES + N_THEORIES; theory++)
        if (theory != first && theory == theory_find(theory->physics.theory) &&
            theory->physics.n_fields > FIELD_MATTER && --index == 0)
            return theory;
    return NULL;
}

const Keyword *keywords_find(const Keywords *keywords, const char *name) {
    for (int i = 0; i < keywords->count; i++)
        if (strcmp(keywords->row[i].name, name) == 0)
            return &keywords->row[i];
    return NULL;
}

static void add(Keywords *keywords, Keyword keyword) {
    if (keyword.name && !keywords_find(keywords, keyword.name))
        keywords->row[keywords->count++] = keyword;
}

static Keyword number(const char *name, double fallback, const char *group) {
    return (Keyword){.name = name, .default_number = fallback, .group = group};
}

static Keyword whole(const char *name, double fallback) {
    return (Keyword){.name = name, .kind = KEYWORD_WHOLE, .default_number = fallback};
}

static Keyword text(const char *name, KeywordKind kind, const char *fallback) {
    return (Keyword){.name = name, .kind = kind, .default_text = fallback, .default_number = NAN};
}

static Keyword only_with(const char *owner, const char *value, Keyword keyword) {
    keyword.owner = owner;
    keyword.owner_value = value;
    return keyword;
}

static void add_functions(Keywords *keywords, const Theory *theory) {
    const Physics *physics = &theory->physics;
    for (int k = 0; k < physics->n_functions; k++) {
        const Function *function = &physics->function[k];
        const bool has_names = function == physics_coupling_function(physics);
        Keyword keyword =
            text(function->keyword, KEYWORD_FORMULA, theory->function_rule[k].fallback);
        for (int i = 0; has_names && COUPLINGS[i].name; i++)
            keyword.choices[i] = COUPLINGS[i].name;
        add(keywords, keyword);
        for (const Coupling *named = COUPLINGS; has_names && named->name; named++)
            add(keywords, only_with(function->keyword, named->name,
                                    number(named->constant, named->default_constant, NULL)));
    }
}

static void add_parameters(Keywords *keywords, const Theory *theory) {
    for (int k = 0; k < theory->physics.n_parameters; k++) {
        const char *name = theory->physics.parameter[k].name;
        const FixedParameter fallback = theory->fixed[k];
        add(keywords, number(name, fallback.scaled ? NAN : fallback.value, name));
        add(keywords, number(theory->parameter_rule[k].scaled, fallback.value, name));
        if (*theory->physics.parameter[k].by_strength)
            add(keywords, number(theory->physics.parameter[k].by_strength, NAN, name));
    }
}

const Theory *keywords_fullest(const Theory *theory) {
    while (theory_next_variant(theory))
        theory = theory_next_variant(theory);
    return theory;
}

static void add_accuracy(Keywords *keywords) {
    const Accuracy accuracy = problem_default_accuracy();
    Keyword scheme = text("scheme", KEYWORD_CHOICE, SCHEME_NAMES[accuracy.grid.scheme]);
    for (int i = 0; SCHEME_NAMES[i]; i++)
        scheme.choices[i] = SCHEME_NAMES[i];
    add(keywords, scheme);
    add(keywords, text("grid", KEYWORD_GRID, NULL));
    const Keyword order = whole("order", accuracy.grid.along[ALONG_X].order);
    add(keywords, only_with("scheme", SCHEME_NAMES[SCHEME_UNIFORM], order));
    add(keywords, number("tol", accuracy.tolerance, NULL));
}

static void add_branch(Keywords *keywords, const Theory *theory) {
    if (hair_is_free_on_horizon(theory)) {
        add(keywords, number("psi_pole", NAN, theory->physics.parameter[STRENGTH].name));
        add(keywords, whole("nodes", 0));
    }
    add(keywords, whole("sign", NAN));
}

void keywords_of(const Theory *theory, Keywords *keywords) {
    keywords->count = 0;
    Keyword choice = text("theory", KEYWORD_CHOICE, DEFAULT_THEORY);
    for (int i = 0; keywords_theory(i); i++)
        choice.choices[i] = keywords_theory(i)->physics.theory;
    add(keywords, choice);
    for (int i = 0; keywords_theory(i); i++)
        add_functions(keywords, keywords_fullest(theory ? theory : keywords_theory(i)));
    for (int i = 0; keywords_theory(i); i++)
        add_parameters(keywords, keywords_fullest(theory ? theory : keywords_theory(i)));
    const RotationKind columns[ROTATIONS] = {ROTATION_KERR_SPIN, ROTATION_SPIN, ROTATION_OMEGA_H};
    for (int i = 0; i < ROTATIONS; i++)
        add(keywords, number(ROTATION_KEYWORDS[columns[i]], NAN, "rotation"));
    add_accuracy(keywords);
    add(keywords, (Keyword){.name = "bald", .kind = KEYWORD_SWITCH});
    add_branch(keywords, theory ? theory : keywords_theory(0));
}
