/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_SENSITIVITIES_HELP_H
#define BONNET_SENSITIVITIES_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char SENSITIVITIES_SUMMARY[] =
    "Give a hole's sensitivity, d ln M/d psi_infinity at fixed entropy and J, and its slope,\n"
    "with errors. Papers with R - 2 (grad phi)^2 have alpha_A = sqrt(2) sensitivity and\n"
    "beta_A = 2 sensitivity_slope.";
static const char SENSITIVITIES_USAGE[] = "FILE [options]";
static const char SENSITIVITIES_EXAMPLE[] = "hole.h5 --psi-infinity 0,0.05,0.1";
static const Option SENSITIVITIES_OPTIONS[] = {
    {"json", NULL, "print one JSON object, with every digit"},
    {"psi-infinity", "LIST", "carry the hole to these values, and print CSV"},
    {"output", "FILE", "also write the numbers as HDF5"},
    {0},
};

#endif
