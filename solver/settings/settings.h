/* Keywords with their values as text, which is how a command line, C and Python all give a
 * problem. In a keyword, - and _ are the same. */
#ifndef BONNET_SETTINGS_H
#define BONNET_SETTINGS_H

#include "core/base/status.h"

typedef struct {
    const char *keyword, *text;
} Setting;

typedef struct {
    const Setting *list;
    int count;
} Settings;

bool keywords_match(const char *a, const char *b);

/* NULL if the keyword was not given. */
const char *settings_text(Settings settings, const char *keyword);

/* These leave the value as it is if the keyword was not given. `choices` ends with NULL. */
Status settings_real(Settings settings, const char *keyword, double *value);
Status settings_choice(Settings settings, const char *keyword, const char *const *choices,
                       int *index);
Status settings_whole(Settings settings, const char *keyword, int least, int most, int *value);
Status settings_switch(Settings settings, const char *keyword, bool *on);

/* At most one of the `count` keywords may be given. It sets that one's place and value. */
Status settings_one_of(Settings settings, const char *const *keywords, int count, int *index,
                       double *value);

/* STATUS_BAD_INPUT if a keyword is given twice, or is not among `known`, which ends with NULL. */
Status settings_check_keywords(Settings settings, const char *const *known);

#endif
