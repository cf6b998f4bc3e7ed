/* A black hole's numbers, as text, JSON or HDF5. */
#ifndef BONNET_REPORT_H
#define BONNET_REPORT_H

#include "core/cli/cli.h"
#include "core/io/artifact.h"
#include "observables/derived/measurements.h"

void report_print_text(const Report *report);
Status report_print_json(const Report *report);
Status report_save(const Report *report, const Arguments *arguments, const char *path);

#endif
