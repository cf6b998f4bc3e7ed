#include "library/host/words.h"

Status words_pair_up(const char *const *words, Setting list[MOST_SETTINGS], int *count) {
    for (*count = 0; words && words[0]; words += 2) {
        if (!words[1])
            return FAIL(STATUS_BAD_INPUT, "%.60s needs a value", words[0]);
        if (*count == MOST_SETTINGS)
            return FAIL(STATUS_BAD_INPUT, "more than %d settings: end them with NULL",
                        MOST_SETTINGS);
        list[(*count)++] = (Setting){words[0], words[1]};
    }
    return STATUS_OK;
}
