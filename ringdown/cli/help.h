/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_RINGDOWN_HELP_H
#define BONNET_RINGDOWN_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char RINGDOWN_SUMMARY[] =
    "Find a black hole's quasinormal modes, each with its error, or search for "
    "growing ones.";
static const char RINGDOWN_USAGE[] = "FILE [options]";
static const char RINGDOWN_EXAMPLE[] = "hole.h5 --mode polar,2,2,0 --mode axial,2,2,0 --mass 62";
static const Option RINGDOWN_OPTIONS[] = {
    {"mode", "FAMILY,L,M,N", "polar, axial or scalar; repeat it (default: 2,2,0 of each)"},
    {"growing", NULL, "search a stated range for growing modes instead"},
    {"tol", "NUMBER", "error allowed in M omega (default 1e-6)"},
    {"mass", "NUMBER", "in solar masses: also give hertz and milliseconds"},
    {"json", NULL, "print one JSON object, with every digit"},
    {"output", "FILE", "also write the modes and their eigenfunctions as HDF5"},
    {0},
};

#endif
