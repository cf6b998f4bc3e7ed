#include "solver/settings/theory_settings.h"

#include "core/base/text.h"
#include "solver/settings/keywords.h"

#include <stdio.h>
#include <string.h>

/* A formula's value at 0 may miss the one required by this much, which is rounding. */
static const double AT_ZERO_ROUNDING = 1e-14;

static Status refuse_if_given(Settings settings, const char *keyword, const char *chosen) {
    if (settings_text(settings, keyword))
        return FAIL(STATUS_BAD_INPUT, "%s does not go with %s", KEYWORD(keyword), chosen);
    return STATUS_OK;
}

/* A lone word that is no formula is taken for a name, mistyped or not. */
Status theory_settings_function(const char *text, Function *function) {
    const bool has_names = strcmp(function->keyword, COUPLING_KEYWORD) == 0;
    const Coupling *named = has_names ? coupling_find(text) : NULL;
    if (named)
        return function_set_named(function, named, named->default_constant);
    const Status status = function_set_formula(function, KEYWORD(function->keyword), text);
    const char *word = text + strspn(text, " ");
    const size_t size = strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    if (status == STATUS_OK || size == 0 || word[size + strspn(word + size, " ")] || !has_names)
        return status;
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, "%.*s", (int)size, word);
    const char *names[MAX_COUPLINGS + 1] = {0};
    for (int i = 0; COUPLINGS[i].name; i++)
        names[i] = COUPLINGS[i].name;
    int index = 0;
    if (text_choose(KEYWORD(function->keyword), name, names, &index) != STATUS_OK)
        return FAIL(STATUS_BAD_INPUT, "%s; or give a formula in psi", status_message());
    return function_set_named(function, &COUPLINGS[index], COUPLINGS[index].default_constant);
}

static Status read_constant(Settings settings, Function *coupling) {
    const Coupling *named = coupling->named;
    char chosen[2 * NAME_SIZE] = "a formula, which holds its own numbers";
    if (named)
        (void)snprintf(chosen, sizeof chosen, "the %s coupling", named->name);
    for (const Coupling *other = COUPLINGS; other->name; other++)
        if (other->constant && other != named)
            TRY(refuse_if_given(settings, other->constant, chosen));
    if (!named || !named->constant || !settings_text(settings, named->constant))
        return STATUS_OK;
    double constant = 0;
    TRY(settings_real(settings, named->constant, &constant));
    return function_set_named(coupling, named, constant);
}

static Status check_at_zero(const Theory *theory, int index) {
    static const char *const names[] = {"value", "slope", "second derivative", "third derivative"};
    const Function *function = &theory->physics.function[index];
    const double *wanted = theory->function_rule[index].at_zero;
    double found[COUPLING_DERIVATIVES];
    formula_evaluate(&function->formula, 0, found);
    for (int k = 0; k < COUPLING_DERIVATIVES; k++) {
        if (!(fabs(found[k] - wanted[k]) > AT_ZERO_ROUNDING * fabs(wanted[k])))
            continue;
        char remedy[FORMULA_SIZE] = "shift psi, so that it vanishes at such a point";
        if (theory->function_rule[index].remedy[k])
            (void)snprintf(remedy, sizeof remedy, "%s", theory->function_rule[index].remedy[k]);
        else if (wanted[k] != 0 && found[k] / wanted[k] > 0)
            (void)snprintf(remedy, sizeof remedy, "divide it by %.15g", found[k] / wanted[k]);
        else if (k == 0)
            (void)snprintf(remedy, sizeof remedy, "add %.15g to it", wanted[k] - found[k]);
        return FAIL(STATUS_BAD_INPUT, "%s '%.60s': in %s its %s at psi = 0 must be %g, not %g; %s",
                    KEYWORD(function->keyword), function_text(function), theory->physics.theory,
                    names[k], wanted[k], found[k], remedy);
    }
    return STATUS_OK;
}

static Status read_function(Settings settings, Theory *theory, int index) {
    Function *function = &theory->physics.function[index];
    const char *text = settings_text(settings, function->keyword);
    const Status status =
        theory_settings_function(text ? text : theory->function_rule[index].fallback, function);
    if (status != STATUS_OK && !text)
        return FAIL(status, "the file of the theory %s has a bad default: %s",
                    theory->physics.theory, status_message());
    TRY(status);
    if (function == physics_coupling_function(&theory->physics))
        TRY(read_constant(settings, function));
    return check_at_zero(theory, index);
}

enum { AT_HORIZON, BY_MASS, BY_STRENGTH, WAYS };

/* The keywords that give a parameter, by those ways. Returns how many it has. */
static int parameter_keywords(const Theory *theory, int index, const char *keyword[WAYS]) {
    keyword[AT_HORIZON] = theory->physics.parameter[index].name;
    keyword[BY_MASS] = theory->parameter_rule[index].scaled;
    keyword[BY_STRENGTH] = theory->physics.parameter[index].by_strength;
    return *keyword[BY_STRENGTH] ? WAYS : (keyword[BY_MASS] ? BY_STRENGTH : BY_MASS);
}

static bool is_a_mass(const Physics *physics, int parameter) {
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++)
        if (physics->matter[k].mass == parameter)
            return true;
    return false;
}

static Status read_parameter(Settings settings, Theory *theory, int index) {
    const char *own[WAYS];
    const int count = parameter_keywords(theory, index, own);
    FixedParameter *fixed = &theory->fixed[index];
    int way = fixed->scaled ? BY_MASS : AT_HORIZON;
    TRY(settings_one_of(settings, own, count, &way, &fixed->value));
    fixed->scaled = way != AT_HORIZON;
    fixed->by_strength = way == BY_STRENGTH;
    if (is_a_mass(&theory->physics, index) && fixed->value < 0)
        return FAIL(STATUS_BAD_INPUT, "%s %g: a mass cannot be negative", KEYWORD(own[way]),
                    fixed->value);
    return index == STRENGTH ? STATUS_OK : problem_needs_parameter(theory, index, fixed->value);
}

bool theory_settings_is_absent(const char *fallback, const char *text) {
    double value = 0;
    return strcmp(fallback, "0") == 0 && text_read_real("", text, &value) == STATUS_OK &&
           value == 0;
}

/* These two: a term that is 0 by default is not added by giving that 0. */
static bool adds_function(Settings settings, const Theory *theory, int index) {
    const char *text = settings_text(settings, theory->physics.function[index].keyword);
    return text && !theory_settings_is_absent(theory->function_rule[index].fallback, text);
}

static bool adds_parameter(Settings settings, const Theory *theory, int index) {
    const char *own[WAYS];
    const int count = parameter_keywords(theory, index, own);
    int way = NO_INDEX;
    double value = 0;
    return settings_one_of(settings, own, count, &way, &value) != STATUS_OK ||
           (way != NO_INDEX && (value != 0 || theory->fixed[index].value != 0));
}

static bool takes_all(Settings settings, const Theory *variant, const Theory *fullest) {
    const Physics *all = &fullest->physics, *own = &variant->physics;
    bool takes = true;
    for (int k = 0; k < all->n_parameters; k++)
        takes &= physics_find_parameter(own, all->parameter[k].name) != NO_INDEX ||
                 !adds_parameter(settings, fullest, k);
    for (int k = 0; k < all->n_functions; k++)
        takes &= physics_find_function(own, all->function[k].keyword) != NO_INDEX ||
                 !adds_function(settings, fullest, k);
    return takes;
}

/* The one with the fewest terms that takes all that is given. */
static const Theory *choose_variant(Settings settings, const Theory *plain) {
    const Theory *variant = plain;
    while (!takes_all(settings, variant, keywords_fullest(plain)))
        variant = theory_next_variant(variant);
    return variant;
}

/* A formula does nothing if the parameter that multiplies it is 0. */
static Status check_factor(Settings settings, const Theory *theory, int index) {
    const int factor = theory->function_rule[index].factor;
    const char *keyword = theory->physics.function[index].keyword, *own[WAYS];
    if (factor == NO_INDEX || theory->fixed[factor].value != 0 || !settings_text(settings, keyword))
        return STATUS_OK;
    const int count = parameter_keywords(theory, factor, own);
    return FAIL(STATUS_BAD_INPUT, "%s needs %s other than 0: give %s%s%s", KEYWORD(keyword),
                is_a_mass(&theory->physics, factor) ? "a mass" : own[AT_HORIZON],
                KEYWORD(own[count > BY_MASS ? BY_MASS : AT_HORIZON]), count == WAYS ? " or " : "",
                count == WAYS ? KEYWORD(own[BY_STRENGTH]) : "");
}

static Status choose_theory(Settings settings, const Theory **theory) {
    Keywords all, own;
    keywords_of(NULL, &all);
    int index = 0;
    TRY(settings_choice(settings, "theory", keywords_find(&all, "theory")->choices, &index));
    *theory = keywords_theory(index);
    keywords_of(*theory, &own);
    for (int i = 0; i < all.count; i++)
        if (!keywords_find(&own, all.row[i].name))
            TRY(refuse_if_given(settings, all.row[i].name, (*theory)->physics.theory));
    return STATUS_OK;
}

Status theory_settings_read(Settings settings, Problem *problem) {
    const Theory *chosen = NULL;
    TRY(choose_theory(settings, &chosen));
    *problem = problem_default(choose_variant(settings, chosen));
    Theory *theory = &problem->theory;
    for (int k = 0; k < theory->physics.n_functions; k++)
        TRY(read_function(settings, theory, k));
    for (int k = 0; k < theory->physics.n_parameters; k++)
        TRY(read_parameter(settings, theory, k));
    for (int k = 0; k < theory->physics.n_functions; k++)
        TRY(check_factor(settings, theory, k));
    const FixedParameter strength = theory->fixed[STRENGTH];
    problem->strength =
        (Target){quantity_of_parameter(theory, STRENGTH, strength.scaled), strength.value};
    return STATUS_OK;
}
