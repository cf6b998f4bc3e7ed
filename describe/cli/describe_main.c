#include "atlas/cli/help.h"
#include "core/base/keyword.h"
#include "describe/answers.h"
#include "describe/cli/help.h"
#include "describe/description.h"

#include <stdio.h>
#include <stdlib.h>

/* It is flushed, since the workflow waits for each answer before it asks again. */
static Status print(json_t *value, size_t flags) {
    if (!value)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const bool written = json_dumpf(value, stdout, flags | JSON_ENSURE_ASCII) == 0 &&
                         putchar('\n') != EOF && fflush(stdout) == 0;
    json_decref(value);
    return written ? STATUS_OK : FAIL(STATUS_SYSTEM, "cannot write to standard output");
}

static Status describe(void) {
    const char *atlas_flags[CLI_MAX_OPTIONS + 1] = {0};
    for (int i = 0; ATLAS_OPTIONS[i].name; i++)
        atlas_flags[i] = ATLAS_OPTIONS[i].name;
    return print(description_make(atlas_flags), JSON_INDENT(1));
}

static Status run(const Arguments *arguments) {
    if (!cli_text(arguments, "check"))
        return describe();
    keyword_set_spelling(NULL); /* as a config spells them */
    char *line = NULL;
    size_t size = 0;
    Status status = STATUS_OK;
    while (status == STATUS_OK && getline(&line, &size, stdin) > 0)
        status = print(answer_to(line), 0);
    free(line);
    if (status == STATUS_OK && !feof(stdin))
        return FAIL(STATUS_SYSTEM, "cannot read standard input");
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-describe",
        .source_digest = SOURCE_DIGEST,
        .summary = DESCRIBE_SUMMARY,
        .usage = DESCRIBE_USAGE,
        .example = DESCRIBE_EXAMPLE,
        .options = DESCRIBE_OPTIONS,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
