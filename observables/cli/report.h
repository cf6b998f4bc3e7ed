/* A black hole's numbers, as text, JSON or HDF5. */
#ifndef BONNET_REPORT_H
#define BONNET_REPORT_H

#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "observables/derived/measurements.h"

/* Saves it unless `output` is NULL, and prints it as text or, with --json, as JSON. */
Status report_publish(const Report *report, const Arguments *arguments, const char *output);

#endif
