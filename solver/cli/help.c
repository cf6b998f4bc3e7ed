#include "solver/cli/help.h"

#include "core/base/keyword.h"
#include "core/base/text.h"
#include "solver/settings/keywords.h"

#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 240 };

/* Options keep pointers to their text, so it lives as long as the program. */
static Option options[CLI_MAX_OPTIONS] = {
    {"kerr-spin", "NUMBER", "take Omega_H and the branch from the Kerr hole with this spin"},
    {"omega-h", "NUMBER", "Omega_H rho_H, on the slow branch"},
    {"spin", "NUMBER", "the hole's own J/M^2"},
    {"tol", "NUMBER", "error allowed: relative, or absolute below 1 (default 1e-8)"},
    {"scheme", "NAME", "spectral (the default) or uniform"},
    {"grid", "NXxNTHETA", "keep this grid and report its error, as in 61x31"},
    {"order", "EVEN", "order of the uniform scheme's stencils (default 16)"},
    {"start", "FILE", "first guess, from any solution or fit"},
    {"output", "FILE", "the HDF5 file to write"},
};
static struct { char flag[KEYWORD_SIZE], help[TEXT_SIZE]; } texts[CLI_MAX_OPTIONS];

/* Returns the room for its help, or NULL if there is such an option already. */
static char *add(const char *keyword, const char *value) {
    char flag[KEYWORD_SIZE] = "";
    for (size_t i = 0; keyword[i]; i++)
        flag[i] = (char)(keyword[i] == '_' ? '-' : keyword[i]);
    int count = 0;
    for (; options[count].name; count++)
        if (strcmp(options[count].name, flag) == 0 || count + 2 == CLI_MAX_OPTIONS)
            return NULL;
    memcpy(texts[count].flag, flag, sizeof flag);
    options[count] = (Option){texts[count].flag, value, texts[count].help};
    return texts[count].help;
}

static void add_plain(const char *keyword, const char *value, const char *text) {
    char *help = add(keyword, value);
    if (help)
        text_append(help, TEXT_SIZE, "%s", text);
}

static void say_choices(char *help, const Keyword *keyword) {
    for (const char *const *choice = keyword->choices; *choice; choice++)
        text_append(help, TEXT_SIZE, "%s%s%s", choice == keyword->choices ? "" : ", ", *choice,
                    strcmp(*choice, keyword->default_text) == 0 ? " (the default)" : "");
}

static void say_parameter(char *help, const Keyword *keyword, const Theory *theory) {
    const int k = physics_find_parameter(&theory->physics, keyword->group);
    const Parameter *strength = &theory->physics.parameter[STRENGTH];
    const int dimension = theory->physics.parameter[k].dimension;
    const int charge = theory->parameter_rule[k].charge;
    if (strcmp(keyword->name, keyword->group) == 0)
        text_append(help, TEXT_SIZE, "%s of %s%s", keyword->name, theory->physics.theory,
                    dimension ? ", at rho_H = 1" : "");
    else if (strcmp(keyword->name, theory->physics.parameter[k].by_strength) == 0)
        text_append(help, TEXT_SIZE, "%s |%s|^%g, which is the same for every hole of one theory",
                    keyword->group, strength->name, -(double)dimension / strength->dimension);
    else if (charge != NO_INDEX)
        text_append(help, TEXT_SIZE, "%s/M, in place of %s", theory->physics.matter[charge].charge,
                    keyword->group);
    else
        text_append(help, TEXT_SIZE, "%s%sM^%d", keyword->group, dimension > 0 ? "/" : " ",
                    abs(dimension));
}

static void add_keyword(const Keyword *keyword, const Theory *theory) {
    const bool formula = keyword->kind == KEYWORD_FORMULA, choice = keyword->kind == KEYWORD_CHOICE;
    char *help = add(keyword->name, formula ? "FORMULA" : (choice ? "NAME" : "NUMBER"));
    if (!help)
        return;
    say_choices(help, keyword);
    if (formula && *keyword->choices)
        text_append(help, TEXT_SIZE, ", or a formula: 'psi**2/2 - psi**4'");
    else if (formula)
        text_append(help, TEXT_SIZE, "a function of psi (default %s)", keyword->default_text);
    else if (keyword->owner)
        text_append(help, TEXT_SIZE, "in F = %s", coupling_find(keyword->owner_value)->formula);
    else if (!choice)
        say_parameter(help, keyword, theory);
    if (!isnan(keyword->default_number))
        text_append(help, TEXT_SIZE, " (default %g)", keyword->default_number);
}

Program help_gr(void) {
    add_plain("delta", "NUMBER", "how far the first guess is from Kerr (default 0.1)");
    return (Program){
        .name = "bonnet-solve-gr",
        .summary = "Recover Kerr from a spoiled guess by solving Einstein's equations, and keep "
                   "each iterate.",
        .usage = "--kerr-spin|--omega-h|--spin NUMBER [options] -o FILE",
        .example = "--kerr-spin 0.6 --delta 0.1 -o kerr.h5",
        .options = options,
    };
}

Program help_perturbative(void) {
    add_plain("coupling", "NAME", "linear, which at this order stands for every coupling");
    return (Program){
        .name = "bonnet-solve-perturbative",
        .summary =
            "Solve for psi at first order in alpha and the metric at second order, about Kerr.\n"
            "The corrections keep rho_H fixed, and Omega_H or (with --spin) J/M^2.",
        .usage = "--kerr-spin|--omega-h|--spin NUMBER [options] -o FILE",
        .example = "--kerr-spin 0.6 -o weak.h5",
        .options = options,
    };
}

Program help_nonlinear(void) {
    add_plain("family", NULL,
              "tabulate a family to its end: in strength, or in spin if that is given");
    add_plain("points", "WHOLE", "with --family: at least so many holes, spread along it");
    add_plain("psi_pole", "NUMBER", "psi at the horizon's pole, in place of a strength");
    add_plain("nodes", "WHOLE", "the number of radial nodes of psi (default 0)");
    add_plain("sign", "1|-1", "with --family or --psi-pole: the sign of alpha");
    add_plain("bald", NULL, "the hole with no hair, such as Kerr, of a coupling with F'(0) = 0");
    for (int i = 0; keywords_theory(i); i++) {
        Keywords keywords;
        keywords_of(keywords_theory(i), &keywords);
        for (int k = 0; k < keywords.count; k++)
            add_keyword(&keywords.row[k], keywords_fullest(keywords_theory(i)));
    }
    return (Program){
        .name = "bonnet-solve-nonlinear",
        .summary =
            "Solve the full field equations for a rotating black hole. No first guess is needed.",
        .usage = "--alpha[-m2] NUMBER --kerr-spin|--omega-h|--spin NUMBER [options] -o FILE",
        .example = "--coupling exponential --alpha 0.5 --kerr-spin 0.6 -o hole.h5",
        .options = options,
    };
}
