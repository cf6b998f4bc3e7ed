/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_DESCRIBE_HELP_H
#define BONNET_DESCRIBE_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char DESCRIBE_SUMMARY[] =
    "Print each theory's settings and charges as JSON, or check what a config gives.\n"
    "The workflow learns from this what the solver takes.";
static const char DESCRIBE_USAGE[] = "[--check < QUESTIONS]";
static const char DESCRIBE_EXAMPLE[] = "--check <<< '[\"formula\", {\"coupling\": \"psi^2 / 2\"}]'";
static const Option DESCRIBE_OPTIONS[] = {
    {"check", NULL, "answer each line of standard input: a formula, a mode, a hole or an atlas"},
    {0},
};

#endif
