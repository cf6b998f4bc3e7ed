#include "core/cli/help.h"

#include <stdio.h>
#include <string.h>

void help_print(const Program *program) {
    printf("%s\n\nUsage: %s %s\n\nOptions:\n", program->summary, program->name, program->usage);
    for (const Option *option = program->options; option->name; option++) {
        char flag[80];
        (void)snprintf(flag, sizeof flag, "%s--%s %s",
                       strcmp(option->name, "output") == 0 ? "-o, " : "", option->name,
                       option->value ? option->value : "");
        printf("  %-22s %s\n", flag, option->help);
    }
    printf("  %-22s %s\n  %-22s %s\n", "-h, --help", "show this text", "--version",
           "show the version and the digest of the source");
    printf("\nExample:\n  %s %s\n", program->name, program->example);
    printf("\nExit codes: 0 done, 1 system failure, 2 bad input, 3 no such black hole,\n"
           "4 numerical failure or tolerance missed.\n");
}
