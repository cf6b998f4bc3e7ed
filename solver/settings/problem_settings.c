#include "solver/settings/problem_settings.h"

#include "solver/settings/keywords.h"
#include "solver/settings/theory_settings.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static int whole_number(const char *digits) {
    return (int)fmin(INT_MAX, (double)strtol(digits, NULL, 10));
}

static Status read_sizes(const char *text, Grid *grid) {
    const size_t first = strspn(text, "0123456789");
    const char *second = text + first + 1;
    if (first == 0 || (text[first] != 'x' && text[first] != 'X') || !*second ||
        second[strspn(second, "0123456789")])
        return FAIL(STATUS_BAD_INPUT, "%s: '%.60s' is not two whole numbers, as in 61x31",
                    KEYWORD("grid"), text);
    grid->along[ALONG_X].n = whole_number(text);
    grid->along[ALONG_THETA].n = whole_number(second);
    return STATUS_OK;
}

static Status read_order(Settings settings, Grid *grid) {
    if (grid->scheme == SCHEME_SPECTRAL && settings_text(settings, "order"))
        return FAIL(STATUS_BAD_INPUT, "%s is only for %s uniform", KEYWORD("order"),
                    KEYWORD("scheme"));
    double given = grid->along[ALONG_X].order;
    TRY(settings_real(settings, "order", &given));
    /* Any other number becomes an order that the problem's check refuses. */
    const int order = given == floor(given) && fabs(given) <= GRID_MAX_ORDER ? (int)given : 0;
    grid->along[ALONG_X].order = grid->along[ALONG_THETA].order = order;
    return STATUS_OK;
}

static Status read_accuracy(Settings settings, Accuracy *accuracy) {
    const char *sizes = settings_text(settings, "grid");
    accuracy->fixed = sizes;
    accuracy->enforced = !sizes || settings_text(settings, "tol");
    TRY(settings_real(settings, "tol", &accuracy->tolerance));
    int scheme = (int)accuracy->grid.scheme;
    TRY(settings_choice(settings, "scheme", SCHEME_NAMES, &scheme));
    accuracy->grid.scheme = (Scheme)scheme;
    if (sizes)
        TRY(read_sizes(sizes, &accuracy->grid));
    return read_order(settings, &accuracy->grid);
}

static Status read_pole(Settings settings, Problem *problem) {
    if (!settings_text(settings, "psi_pole"))
        return STATUS_OK;
    const bool scaled = problem->strength.quantity != QUANTITY_STRENGTH;
    if (!isnan(problem->strength.value))
        return FAIL(STATUS_BAD_INPUT, "%s and %s clash: give only one",
                    KEYWORD(parameter_keyword(&problem->theory, STRENGTH, scaled)),
                    KEYWORD("psi_pole"));
    problem->strength.quantity = QUANTITY_POLE;
    return settings_real(settings, "psi_pole", &problem->strength.value);
}

static Status read_sign(Settings settings, int *sign) {
    double given = NAN;
    TRY(settings_real(settings, "sign", &given));
    if (!isnan(given) && fabs(given) != 1)
        return FAIL(STATUS_BAD_INPUT, "%s %.15g: it must be 1 or -1", KEYWORD("sign"), given);
    *sign = isnan(given) ? 0 : (int)given;
    return STATUS_OK;
}

Status problem_settings_read_branch(Settings settings, Problem *problem) {
    TRY(read_pole(settings, problem));
    TRY(read_sign(settings, &problem->sign));
    TRY(settings_whole(settings, "nodes", 0, MOST_RADIAL_NODES, &problem->nodes));
    /* That is known only of the strength, on the nodeless branch. */
    problem->theory.turns_once &= problem->nodes == 0 && !problem_gives_pole(problem);
    return STATUS_OK;
}

Status problem_settings_read(Settings settings, Problem *problem) {
    int kind = (int)problem->rotation.kind;
    TRY(settings_one_of(settings, ROTATION_KEYWORDS, ROTATIONS, &kind, &problem->rotation.value));
    problem->rotation.kind = (RotationKind)kind;
    TRY(read_accuracy(settings, &problem->accuracy));
    TRY(settings_switch(settings, "bald", &problem->bald));
    return problem_check(problem);
}

Status problem_settings_check_keywords(Settings settings, const char *extra) {
    Keywords keywords;
    keywords_of(NULL, &keywords);
    const char *known[MAX_KEYWORDS + 2] = {extra};
    for (int i = 0; i < keywords.count; i++)
        known[i + 1] = keywords.row[i].name;
    return settings_check_keywords(settings, known);
}

Status problem_from_settings(Settings settings, Problem *problem) {
    TRY(problem_settings_check_keywords(settings, "start"));
    TRY(theory_settings_read(settings, problem));
    TRY(problem_settings_read_branch(settings, problem));
    TRY(problem_needs_strength(problem));
    return problem_settings_read(settings, problem);
}
