#include "core/cli/cli.h"

#include "core/base/arena.h"
#include "core/base/keyword.h"
#include "core/base/text.h"
#include "core/base/version.h"
#include "core/cli/help.h"
#include "core/io/output.h"

#include <errno.h>
#include <getopt.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

enum { FIRST_OPTION = 256 };
/* More than the deepest calls of any program take. */
enum { STACK_BYTES = 1 << 20 };

static int option_index(const Program *program, const char *name) {
    for (int i = 0; program->options[i].name; i++)
        if (strcmp(program->options[i].name, name) == 0)
            return i;
    return -1;
}

static Status refuse_unknown(const Program *program, const char *typed) {
    const char *names[CLI_MAX_OPTIONS + 3] = {"help", "version"};
    for (int i = 0; program->options[i].name; i++)
        names[i + 2] = program->options[i].name;
    char name[64];
    const char *start = typed + strspn(typed, "-");
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    const char *nearest = text_nearest(name, names);
    if (strcmp(nearest, name) == 0 && start == typed + 2)
        return FAIL(STATUS_BAD_INPUT, "--%s takes no value", name);
    return FAIL(STATUS_BAD_INPUT, "unknown option '%.60s'; did you mean --%s?", typed, nearest);
}

static Status take_option(Arguments *arguments, int index, const char *typed) {
    const Option *option = &arguments->program->options[index];
    /* getopt_long accepts abbreviations, which a later option could make ambiguous. */
    if (typed[1] == '-' && strcspn(typed + 2, "=") != strlen(option->name))
        return refuse_unknown(arguments->program, typed);
    const char *repeatable = arguments->program->repeatable;
    const bool repeats = repeatable && strcmp(repeatable, option->name) == 0;
    if (repeats && arguments->n_repeats == CLI_MAX_REPEATS)
        return FAIL(STATUS_BAD_INPUT, "--%s is given more than %d times", option->name,
                    CLI_MAX_REPEATS);
    if (arguments->values[index] && !repeats)
        return FAIL(STATUS_BAD_INPUT, "--%s is given twice", option->name);
    if (option->value && (!optarg || !*optarg || strncmp(optarg, "--", 2) == 0))
        return FAIL(STATUS_BAD_INPUT, "--%s needs a value", option->name);
    arguments->values[index] = option->value ? optarg : "";
    if (repeats)
        arguments->repeats[arguments->n_repeats++] = optarg;
    return STATUS_OK;
}

static Status take_input(Arguments *arguments, const char *text) {
    if (!arguments->program->takes_input || arguments->input)
        return FAIL(STATUS_BAD_INPUT, "unexpected argument '%.200s'; see --help", text);
    arguments->input = text;
    return STATUS_OK;
}

static Status parse(Arguments *arguments, int argc, char **argv, bool *answered) {
    const Program *program = arguments->program;
    struct option table[CLI_MAX_OPTIONS + 3] = {{"help", no_argument, NULL, 'h'},
                                                {"version", no_argument, NULL, 'V'}};
    for (int i = 0; program->options[i].name; i++)
        table[i + 2] = (struct option){program->options[i].name,
                                       program->options[i].value ? required_argument : no_argument,
                                       NULL, FIRST_OPTION + i};
    const int output = option_index(program, "output");
    optind = 0;
    for (int next = 1;; next = optind) {
        /* The leading '-' keeps argv in order, so argv[next] is the word being read. */
        const int code = getopt_long(argc, argv, output < 0 ? "-:h" : "-:ho:", table, NULL);
        if (code == -1)
            break;
        if (code == 'h' || code == 'V') {
            *answered = true;
            if (code == 'h')
                help_print(program);
            else
                printf("%s %s (source %s)\n", program->name, BONNET_VERSION,
                       program->source_digest);
            return STATUS_OK;
        }
        if (code == '?')
            return refuse_unknown(program, argv[next]);
        if (code == ':')
            return FAIL(STATUS_BAD_INPUT, "%.60s needs a value", argv[next]);
        TRY(code == 1
                ? take_input(arguments, optarg)
                : take_option(arguments, code == 'o' ? output : code - FIRST_OPTION, argv[next]));
    }
    for (int i = optind; i < argc; i++)
        TRY(take_input(arguments, argv[i]));
    if (program->takes_input && !arguments->input)
        return FAIL(STATUS_BAD_INPUT, "no input file given; see --help");
    return STATUS_OK;
}

static void spell_as_flag(const char *keyword, char text[KEYWORD_SIZE]) {
    (void)snprintf(text, KEYWORD_SIZE, "--%s", keyword);
    for (char *joint = strchr(text, '_'); joint; joint = strchr(joint, '_'))
        *joint = '-';
}

__attribute__((noinline)) static void touch_stack(void) {
    volatile char room[STACK_BYTES];
    room[0] = 0;
    (void)room[0];
}

/* Under a cap on memory, a stack that cannot grow is a crash. So it grows now, or is refused. */
static Status reserve_stack(void) {
    struct rlimit memory, stack;
    if (getrlimit(RLIMIT_AS, &memory) != 0 || memory.rlim_cur == RLIM_INFINITY ||
        getrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur / 2 < STACK_BYTES)
        return STATUS_OK;
    if (!memory_available(STACK_BYTES))
        return FAIL(STATUS_SYSTEM, "out of memory");
    touch_stack();
    return STATUS_OK;
}

int cli_main(const Program *program, int argc, char **argv) {
    gsl_set_error_handler_off();
    keyword_set_spelling(spell_as_flag);
    /* A limit on file size must fail the write, so that the temporary file is removed. */
    (void)signal(SIGXFSZ, SIG_IGN);
    Arguments arguments = {.program = program};
    bool answered = false;
    Status status = parse(&arguments, argc, argv, &answered);
    if (status == STATUS_OK && !answered)
        status = reserve_stack();
    if (status == STATUS_OK && !answered)
        status = program->run(&arguments);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status == STATUS_OK)
        status = FAIL(STATUS_SYSTEM, "cannot write to standard output: %s", strerror(errno));
    if (status != STATUS_OK)
        (void)fprintf(stderr, "%s: %s\n", program->name, status_message());
    return (int)status;
}

const char *cli_text(const Arguments *arguments, const char *name) {
    const int index = option_index(arguments->program, name);
    return index < 0 ? NULL : arguments->values[index];
}

Status cli_real(const Arguments *arguments, const char *name, double *value) {
    const char *text = cli_text(arguments, name);
    return text ? text_read_real(KEYWORD(name), text, value) : STATUS_OK;
}

Status cli_choice(const Arguments *arguments, const char *name, const char *const *choices,
                  int *index) {
    const char *text = cli_text(arguments, name);
    return text ? text_choose(KEYWORD(name), text, choices, index) : STATUS_OK;
}

Status cli_output(const Arguments *arguments, const char **path) {
    *path = cli_text(arguments, "output");
    if (!*path)
        return FAIL(STATUS_BAD_INPUT, "no output file given: add -o FILE");
    if (arguments->input && output_is_same_file(*path, arguments->input))
        return FAIL(STATUS_BAD_INPUT, "-o %s would overwrite the input", *path);
    return output_check(*path);
}
