#include "describe/description.h"

#include "atlas/model/atlas.h"
#include "ringdown/modes/mode.h"
#include "solver/problems/problem.h"
#include "solver/settings/keywords.h"

#include <math.h>

/* These two free the whole and return NULL if a part is missing, as json_pack does. */
static json_t *with_item(json_t *array, json_t *item) {
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static json_t *with_member(json_t *object, const char *name, json_t *member) {
    if (json_object_set_new(object, name, member) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static json_t *texts(const char *const *list) {
    json_t *array = json_array();
    for (; *list; list++)
        array = with_item(array, json_string(*list));
    return array;
}

static json_t *default_of(const Keyword *keyword) {
    if (keyword->kind == KEYWORD_SWITCH)
        return json_false();
    if (keyword->default_text)
        return json_string(keyword->default_text);
    return isnan(keyword->default_number) ? json_null() : json_real(keyword->default_number);
}

/* Its type is JSON Schema's. */
static json_t *describe_keyword(const Keyword *keyword) {
    const KeywordKind kind = keyword->kind;
    const char *type = kind == KEYWORD_NUMBER   ? "number"
                       : kind == KEYWORD_WHOLE  ? "integer"
                       : kind == KEYWORD_SWITCH ? "boolean"
                                                : "string";
    return json_pack("{ss sb so so ss? ss? ss?}", "type", type, "is_formula",
                     kind == KEYWORD_FORMULA, "choices", texts(keyword->choices), "default",
                     default_of(keyword), "group", keyword->group, "owner", keyword->owner,
                     "owner_value", keyword->owner_value);
}

static json_t *describe_keywords(const Theory *theory) {
    Keywords keywords;
    keywords_of(theory, &keywords);
    json_t *all = json_object();
    for (const Keyword *row = keywords.row; row < keywords.row + keywords.count; row++)
        all = with_member(all, row->name, describe_keyword(row));
    return all;
}

/* The observable that is the strength, at M = 1. */
static const char *strength_observable(const Theory *theory) {
    const int charge = theory->parameter_rule[STRENGTH].charge;
    return charge == NO_INDEX ? theory->physics.parameter[STRENGTH].name
                              : theory->physics.matter[charge].charge;
}

static json_t *describe_theory(const Theory *theory) {
    const Physics *physics = &theory->physics;
    json_t *charges = json_array();
    for (int k = 0; k < physics->n_fields - FIELD_MATTER; k++)
        if (physics->matter[k].charge[0])
            charges = with_item(charges, json_string(physics->matter[k].charge));
    return json_pack("{ss ss ss ss so sb so}", "action", physics->action, "strength",
                     physics->parameter[STRENGTH].name, "scaled_strength",
                     parameter_keyword(theory, STRENGTH, true), "strength_observable",
                     strength_observable(theory), "charges", charges, "modes", theory->covariant,
                     "keywords", describe_keywords(theory));
}

json_t *description_make(const char *const *atlas_flags) {
    json_t *theories = json_object();
    for (int i = 0; keywords_theory(i); i++)
        theories = with_member(theories, keywords_theory(i)->physics.theory,
                               describe_theory(keywords_theory(i)));
    return json_pack("{so so s{so si} s{sf}}", "keywords", describe_keywords(NULL), "theories",
                     theories, "atlas", "flags", texts(atlas_flags), "most_modes", ATLAS_MOST_MODES,
                     "ringdown", "tol", RINGDOWN_DEFAULT_TOLERANCE);
}
