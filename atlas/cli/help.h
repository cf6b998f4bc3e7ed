/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_ATLAS_HELP_H
#define BONNET_ATLAS_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char ATLAS_SUMMARY[] =
    "Fit every hole of a theory, across alpha/M^2 and spin, from a list of solves.\n"
    "It prints the solves that the list lacks. The workflow makes those and runs it "
    "again.";
static const char ATLAS_USAGE[] = "LIST --alpha-m2 NUMBER --spin NUMBER [options] -o FILE";
static const char ATLAS_EXAMPLE[] = "solves.tsv --alpha-m2 0.2 --spin 0.99 -o atlas.h5";
static const Option ATLAS_OPTIONS[] = {
    {"coupling", "NAME", "linear (the default), exponential, gaussian, or a formula in psi"},
    {"gamma", "NUMBER", "the constant of exponential (default 1)"},
    {"beta", "NUMBER", "the constant of gaussian (default 3)"},
    {"mu-m", "NUMBER", "the scalar's mass, as mu M (default 0)"},
    {"mu-alpha", "NUMBER", "or as mu sqrt(alpha), which makes it an atlas of one theory"},
    {"scalar-potential", "FORMULA", "U(psi), if there is a mass (default psi**2)"},
    {"ricci-coupling", "FORMULA", "W(psi) (default 0)"},
    {"alpha-m2", "NUMBER", "the largest alpha/M^2; never past 90% of the regularity bound"},
    {"spin", "NUMBER", "the largest |J/M^2|: both senses, and each mode with its opposite m"},
    {"spin-from", "NUMBER", "or a range of J/M^2, with only the modes asked for: its lower end"},
    {"spin-to", "NUMBER", "its upper end"},
    {"tol", "NUMBER", "the error allowed in the observables (default 1e-7)"},
    {"mode", "LABEL", "a mode to hold, as family,l,m,n; give it once for each"},
    {"ringdown-tol", "NUMBER", "the error allowed in M omega (default 1e-5, or a larger --tol)"},
    {"largest-order", "NUMBER", "fail rather than raise an order past this (default 48)"},
    {"output", "FILE", "the HDF5 file to write"},
    {0},
};

#endif
