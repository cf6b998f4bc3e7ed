/* The layout of --help. No digest covers a help.c or a help.h. */
#ifndef BONNET_CLI_HELP_H
#define BONNET_CLI_HELP_H

#include "core/cli/cli.h"

void help_print(const Program *program);

#endif
