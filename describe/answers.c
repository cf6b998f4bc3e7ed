#include "describe/answers.h"

#include "atlas/settings/request_settings.h"
#include "core/base/text.h"
#include "core/spacetime/kerr.h"
#include "ringdown/kerr/label.h"
#include "solver/equations/hair.h"
#include "solver/settings/family_settings.h"
#include "solver/settings/keywords.h"
#include "solver/settings/problem_settings.h"
#include "solver/settings/theory_settings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_SIZE = 1024 };

/* Its grammar alone. A formula that is not smooth stops no study: it gives rows that failed. */
static bool parses(Setting setting, Formula *formula) {
    return formula_read_in("", setting.text, 0, NULL, formula) == STATUS_OK;
}

static Status check_formula(Settings settings, json_t **answer) {
    Keywords keywords;
    keywords_of(NULL, &keywords);
    const Keyword *row = keywords_find(&keywords, settings.list[0].keyword);
    if (row && row->default_text &&
        theory_settings_is_absent(row->default_text, settings.list[0].text)) {
        *answer = json_pack("{ss}", "text", row->default_text);
        return STATUS_OK;
    }
    Function function = {0};
    (void)snprintf(function.keyword, NAME_SIZE, "%s", settings.list[0].keyword);
    if (!parses(settings.list[0], &function.formula))
        TRY(theory_settings_function(settings.list[0].text, &function));
    *answer = json_pack("{ss}", "text", function_text(&function));
    return STATUS_OK;
}

static Status check_mode(Settings settings, json_t **answer) {
    Label label;
    TRY(label_parse(settings.list[0].text, &label));
    *answer = json_pack("{ss}", "text", LABEL_TEXT(label, ','));
    return STATUS_OK;
}

static bool is_not_smooth(Setting setting) {
    Formula formula;
    return parses(setting, &formula) && formula_read("", setting.text, &formula) != STATUS_OK;
}

/* Leaves out each formula that is not smooth, so that the rest is still checked. */
static Status read_problem(Status (*read)(Settings, Problem *), Settings settings,
                           Problem *problem) {
    if (read(settings, problem) == STATUS_OK)
        return STATUS_OK;
    Setting kept[MAX_KEYWORDS];
    int count = 0;
    for (int i = 0; i < settings.count; i++)
        if (!is_not_smooth(settings.list[i]))
            kept[count++] = settings.list[i];
    return read((Settings){kept, count}, problem);
}

static Status check_hole(Settings settings, json_t **answer) {
    Problem problem;
    TRY(read_problem(problem_from_settings, settings, &problem));
    const bool past_peak = problem.rotation.kind == ROTATION_KERR_SPIN &&
                           fabs(problem.rotation.value) > kerr_peak_spin();
    *answer =
        json_pack("{sb sb}", "scalarizes", theory_scalarizes(&problem.theory) && !problem.bald,
                  "past_peak", past_peak);
    return STATUS_OK;
}

static Status check_family(Settings settings, json_t **answer) {
    Problem problem;
    TRY(read_problem(family_problem_from_settings, settings, &problem));
    *answer = json_object();
    return STATUS_OK;
}

static Status check_atlas(Settings settings, json_t **answer) {
    Request request;
    TRY(request_from_settings(settings, NULL, 0, &request));
    *answer = json_object();
    return STATUS_OK;
}

static Status check(json_t *question, json_t **answer) {
    static const char *const kinds[] = {"formula", "mode", "hole", "family", "atlas", NULL};
    static Status (*const checks[])(Settings, json_t **) = {check_formula, check_mode, check_hole,
                                                            check_family, check_atlas};
    const char *kind = NULL, *keyword = NULL;
    json_t *given = NULL, *text = NULL;
    if (json_unpack(question, "[so!]", &kind, &given) != 0 || json_object_size(given) == 0 ||
        json_object_size(given) > MAX_KEYWORDS)
        return FAIL(STATUS_BAD_INPUT,
                    "a question is [KIND, {KEYWORD: TEXT}], with 1 to %d keywords", MAX_KEYWORDS);
    Setting list[MAX_KEYWORDS] = {0};
    int count = 0, index = 0;
    json_object_foreach(given, keyword, text) {
        if (!json_is_string(text) || strlen(json_string_value(text)) != json_string_length(text))
            return FAIL(STATUS_BAD_INPUT, "%.60s: it is not plain text", keyword);
        list[count++] = (Setting){keyword, json_string_value(text)};
    }
    TRY(text_choose("a question's kind", kind, kinds, &index));
    return checks[index]((Settings){list, count}, answer);
}

/* A message may quote text that it has cut within a character, which JSON cannot hold. */
static json_t *refusal(void) {
    json_t *whole = json_pack("{ss}", "error", status_message());
    if (whole)
        return whole;
    char plain[MESSAGE_SIZE];
    (void)snprintf(plain, sizeof plain, "%s", status_message());
    for (char *byte = plain; *byte; byte++)
        if (*byte & 0x80)
            *byte = '?';
    return json_pack("{ss}", "error", plain);
}

json_t *answer_to(const char *line) {
    json_t *question = json_loads(line, JSON_ALLOW_NUL, NULL), *answer = NULL;
    const Status status = check(question, &answer);
    json_decref(question);
    return status == STATUS_OK ? answer : refusal();
}
