/* Settings as the host gives them: each keyword followed by its value, and then NULL. */
#ifndef BONNET_WORDS_H
#define BONNET_WORDS_H

#include "solver/settings/settings.h"

/* More than there are keywords, with an atlas's modes. */
enum { MOST_SETTINGS = 64 };

Status words_pair_up(const char *const *words, Setting list[MOST_SETTINGS], int *count);

#endif
