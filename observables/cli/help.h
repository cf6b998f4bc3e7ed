/* What --help prints. No digest covers this file, so nothing here may change a result. */
#ifndef BONNET_OBSERVABLES_HELP_H
#define BONNET_OBSERVABLES_HELP_H

#include "core/cli/cli.h"

#include <stddef.h>

static const char EVAL_SUMMARY[] =
    "Print the fields of a solution or a fit as CSV, at the rows of x,theta on "
    "standard input.\nx = 1 - rho_H/rho runs from 0 (horizon) to 1 (infinity), and "
    "theta from 0 to pi.\nrho is the quasi-isotropic radius: for Kerr, Boyer and "
    "Lindquist's r is rho + M + rho_H^2/rho.";
static const char EVAL_USAGE[] = "FILE [options] < POINTS";
static const char EVAL_EXAMPLE[] = "hole.h5 < points.csv";
static const Option EVAL_OPTIONS[] = {
    {"alpha", "NUMBER", "alpha/rho_H^2, for a perturbative file"},
    {0},
};

static const char OBSERVABLES_SUMMARY[] =
    "Measure mass, spin, charge, quadrupole, horizon, ISCO and light ring, with errors.\n"
    "A radius is a circumference over 2 pi, and x = 1 - rho_H/rho for the quasi-isotropic "
    "rho.";
static const char OBSERVABLES_USAGE[] = "FILE [options]";
static const char OBSERVABLES_EXAMPLE[] = "hole.h5 --units mass";
static const Option OBSERVABLES_OPTIONS[] = {
    {"json", NULL, "print one JSON object, with every digit"},
    {"units", "NAME", "horizon (rho_H = 1, the default) or mass (M = 1)"},
    {"alpha", "NUMBER", "alpha/rho_H^2, for a perturbative file"},
    {"output", "FILE", "also write the numbers as HDF5"},
    {0},
};

static const char ORBITS_SUMMARY[] =
    "Print circular equatorial orbits as CSV, at M = 1 and with errors.\n"
    "A radius is the orbit's circumference over 2 pi. It is neither the "
    "quasi-isotropic rho\nnor Boyer and Lindquist's r.";
static const char ORBITS_USAGE[] = "FILE --radius LIST [options]";
static const char ORBITS_EXAMPLE[] = "hole.h5 --radius 6.5,20";
static const Option ORBITS_OPTIONS[] = {
    {"radius", "LIST", "the orbits' sqrt(g_phiphi)/M, with commas between them"},
    {"sense", "NAME", "prograde (with the hole, the default) or retrograde"},
    {"alpha", "NUMBER", "alpha/rho_H^2, for a perturbative file"},
    {0},
};

#endif
