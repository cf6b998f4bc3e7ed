#ifndef BONNET_FLAG_SETTINGS_H
#define BONNET_FLAG_SETTINGS_H

#include "core/cli/cli.h"
#include "solver/settings/settings.h"

/* The flags that were given, as keywords. They are kept in `room`. */
static inline Settings flag_settings(const Arguments *arguments, Setting room[CLI_MAX_OPTIONS]) {
    int count = 0;
    for (int i = 0; arguments->program->options[i].name; i++)
        if (arguments->values[i])
            room[count++] = (Setting){arguments->program->options[i].name, arguments->values[i]};
    return (Settings){room, count};
}

#endif
