/* The tuning constants of the discrete equations. */
#ifndef BONNET_DISCRETISATION_TUNING_H
#define BONNET_DISCRETISATION_TUNING_H

/* The weight of a neighbour in a three-point value. A cubic B-spline has 1/6, and this is a little
 * less, to match the shortest waves. */
static const double SPLINE_OVERLAP = 0.145;

/* A parameter this close to the value that a condition fixes differs from it only by rounding. The
 * distance is relative, down to values of the second size. */
static const double SNAP_DISTANCE = 1e-9, SNAP_LEAST_SCALE = 1e-3;

/* A strength of more than this many units is measured against itself. */
static const double MOST_STRENGTH_UNITS = 30;

/* A charge that measures the hair gets this part of the field at the pole added. Just above spin
 * 0.5, spin-induced hair is trapped there, and its charge is below rounding. */
static const double HAIR_POLE_SHARE = 1e-4;

/* A change of sign counts as a node if the field then reaches this part of its largest value. */
static const double LEAST_LOBE = 1e-3;

#endif
