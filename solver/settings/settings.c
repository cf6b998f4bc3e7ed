#include "solver/settings/settings.h"

#include "core/base/keyword.h"
#include "core/base/text.h"

#include <stddef.h>

static int joined(char letter) {
    return letter == '-' ? '_' : letter;
}

bool keywords_match(const char *a, const char *b) {
    while (*a && joined(*a) == joined(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

const char *settings_text(Settings settings, const char *keyword) {
    for (int i = 0; i < settings.count; i++)
        if (keywords_match(settings.list[i].keyword, keyword))
            return settings.list[i].text;
    return NULL;
}

Status settings_real(Settings settings, const char *keyword, double *value) {
    const char *text = settings_text(settings, keyword);
    return text ? text_read_real(KEYWORD(keyword), text, value) : STATUS_OK;
}

Status settings_whole(Settings settings, const char *keyword, int least, int most, int *value) {
    double given = 0;
    if (!settings_text(settings, keyword))
        return STATUS_OK;
    TRY(settings_real(settings, keyword, &given));
    if (!(given >= least && given <= most && given == (int)given))
        return FAIL(STATUS_BAD_INPUT, "%s %.15g: it must be a whole number from %d to %d",
                    KEYWORD(keyword), given, least, most);
    *value = (int)given;
    return STATUS_OK;
}

Status settings_choice(Settings settings, const char *keyword, const char *const *choices,
                       int *index) {
    const char *text = settings_text(settings, keyword);
    return text ? text_choose(KEYWORD(keyword), text, choices, index) : STATUS_OK;
}

/* A flag has no text. */
Status settings_switch(Settings settings, const char *keyword, bool *on) {
    static const char *const truths[] = {"false", "true", NULL};
    const char *text = settings_text(settings, keyword);
    int index = text ? 1 : *on;
    if (text && *text)
        TRY(text_choose(KEYWORD(keyword), text, truths, &index));
    *on = index;
    return STATUS_OK;
}

Status settings_one_of(Settings settings, const char *const *keywords, int count, int *index,
                       double *value) {
    const char *given = NULL;
    for (int i = 0; i < count; i++) {
        if (!settings_text(settings, keywords[i]))
            continue;
        if (given)
            return FAIL(STATUS_BAD_INPUT, "%s and %s clash: give only one", KEYWORD(given),
                        KEYWORD(keywords[i]));
        given = keywords[i];
        *index = i;
        TRY(settings_real(settings, given, value));
    }
    return STATUS_OK;
}

Status settings_check_keywords(Settings settings, const char *const *known) {
    for (int i = 0; i < settings.count; i++) {
        const char *keyword = settings.list[i].keyword, *const *match = known;
        while (*match && !keywords_match(*match, keyword))
            match++;
        if (!*match)
            return FAIL(STATUS_BAD_INPUT, "unknown keyword '%.60s'; did you mean %s?", keyword,
                        KEYWORD(text_nearest(keyword, known)));
        if (settings_text((Settings){settings.list, i}, keyword))
            return FAIL(STATUS_BAD_INPUT, "%s is given twice", KEYWORD(*match));
    }
    return STATUS_OK;
}
