#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "observables/cli/help.h"
#include "observables/io/points.h"
#include "observables/io/points_print.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void print_header(const Physics *physics) {
    printf("x,theta");
    for (int k = 0; k < physics_shown_fields(physics); k++)
        printf(",%s", physics_field_name(physics, k));
    putchar('\n');
}

static Status print_row(const Artifact *hole, Point point) {
    const Metric *metric = &hole->metric;
    double fields[MAX_FIELDS];
    artifact_fields(hole, point.x, point.theta, fields);
    char row[(COORDINATES + MAX_FIELDS) * REAL_TEXT_SIZE];
    char *end = print_real(row, point.x);
    *end++ = ',';
    end = print_real(end, point.theta);
    for (int k = 0; k < physics_shown_fields(metric->physics); k++) {
        if (!isfinite(fields[k]))
            return FAIL(STATUS_BAD_INPUT, "%s is not finite at x = %g, theta = %g",
                        physics_field_name(metric->physics, k), point.x, point.theta);
        *end++ = ',';
        end = print_real(end, fields[k]);
    }
    if (puts(row) == EOF)
        return FAIL(STATUS_SYSTEM, "cannot write to standard output: %s", strerror(errno));
    return STATUS_OK;
}

static Status print_table(const Artifact *hole) {
    static Points points;
    points.lines.stream = stdin;
    if (isatty(STDIN_FILENO))
        (void)fputs("Type one x,theta to a line, and end with Ctrl-D.\n", stderr);
    for (bool first = true;; first = false) {
        Point point;
        bool found = false;
        const Status status = points_next(&points, &point, &found);
        if (status != STATUS_OK)
            return FAIL(status, "standard input, %s", status_message());
        if (first)
            print_header(hole->metric.physics);
        if (!found)
            return STATUS_OK;
        TRY(print_row(hole, point));
    }
}

static Status run(const Arguments *arguments) {
    double alpha = 0;
    TRY(cli_real(arguments, "alpha", &alpha));
    Artifact artifact;
    TRY(artifact_open(&artifact, arguments->input, cli_text(arguments, "alpha") ? &alpha : NULL));
    const Status status = print_table(&artifact);
    artifact_close(&artifact);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-eval",
        .source_digest = SOURCE_DIGEST,
        .summary = EVAL_SUMMARY,
        .usage = EVAL_USAGE,
        .example = EVAL_EXAMPLE,
        .options = EVAL_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
