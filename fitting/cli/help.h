/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_FITTING_HELP_H
#define BONNET_FITTING_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char EXPORT_SUMMARY[] =
    "Write a fit as one source file with its fields, metric and first derivatives.\n"
    "They take the quasi-isotropic radius rho, or the Boyer-Lindquist-like\n"
    "r = rho + M + rho_H^2/rho. Of an atlas, write the observables and modes.";
static const char EXPORT_USAGE[] = "FIT|ATLAS --to LANGUAGE [options] -o FILE";
static const char EXPORT_EXAMPLE[] = "fit.h5 --to python -o hole.py";
static const Option EXPORT_OPTIONS[] = {
    {"to", "LANGUAGE", "python, c, mathematica or julia; for an atlas, python, jax or c"},
    {"units", "NAME", "of the metric: horizon (rho_H = 1, the default) or mass (M = 1)"},
    {"output", "FILE", "the source file to write"},
    {0},
};

static const char FIT_SUMMARY[] =
    "Fit a closed form to a solution: Kerr plus polynomials in x and cos(theta).";
static const char FIT_USAGE[] = "FILE [options] -o FIT";
static const char FIT_EXAMPLE[] = "hole.h5 -o fit.h5";
static const Option FIT_OPTIONS[] = {
    {"tol", "NUMBER", "error allowed in the fields (default: 1e-7, or the solution's error)"},
    {"basis", "NAME",
     "monomial (the default), or chebyshev (for high spin; the default with a mass)"},
    {"output", "FILE", "the HDF5 file to write"},
    {0},
};

#endif
