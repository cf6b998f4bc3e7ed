/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_INITIAL_DATA_HELP_H
#define BONNET_INITIAL_DATA_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char INITIAL_DATA_SUMMARY[] =
    "Write a hole's initial data for numerical relativity on a Cartesian grid, at M = 1, as HDF5\n"
    "with an XDMF file beside it. Print their error and their largest violation of the "
    "constraints.";
static const char INITIAL_DATA_USAGE[] = "FILE [options] -o FILE";
static const char INITIAL_DATA_EXAMPLE[] =
    "hole.h5 --slicing puncture --extent 8 --points 64 -o data.h5";
static const Option INITIAL_DATA_OPTIONS[] = {
    {"slicing", "NAME", "puncture (default), puncture-les or ingoing"},
    {"extent", "L", "the grid runs from -L to L along each axis (default 8)"},
    {"points", "N", "at the centres of N cells along each (default 64, at most 1024)"},
    {"conformal", NULL, "also write chi, conformal_gamma, trace_K and conformal_A"},
    {"output", "FILE", "the HDF5 file, of 192 bytes a cell, or 352 with --conformal"},
    {0},
};

#endif
