#include "observables/cli/help.h"
#include "observables/cli/report.h"

static Status publish(const Artifact *artifact, const Arguments *arguments, Units units,
                      const char *output) {
    Report report;
    TRY(report_measure(artifact, units, &report));
    return report_publish(&report, arguments, output);
}

static Status run(const Arguments *arguments) {
    int units = UNITS_HORIZON;
    double alpha = 0;
    const char *output = NULL;
    TRY(cli_choice(arguments, "units", UNITS_NAMES, &units));
    TRY(cli_real(arguments, "alpha", &alpha));
    if (cli_text(arguments, "output"))
        TRY(cli_output(arguments, &output));
    Artifact artifact;
    TRY(artifact_open(&artifact, arguments->input, cli_text(arguments, "alpha") ? &alpha : NULL));
    const Status status = publish(&artifact, arguments, (Units)units, output);
    artifact_close(&artifact);
    return status;
}

int main(int argc, char **argv) {
    static const Program program = {
        .name = "bonnet-observables",
        .source_digest = SOURCE_DIGEST,
        .summary = OBSERVABLES_SUMMARY,
        .usage = OBSERVABLES_USAGE,
        .example = OBSERVABLES_EXAMPLE,
        .options = OBSERVABLES_OPTIONS,
        .takes_input = true,
        .run = run,
    };
    return cli_main(&program, argc, argv);
}
