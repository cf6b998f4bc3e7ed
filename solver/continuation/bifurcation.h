/* The onset of hair: where it first branches off the bald holes of a theory.
 *
 * There the hair's equation, linearised on the bald hole, has a solution. */
#ifndef BONNET_BIFURCATION_H
#define BONNET_BIFURCATION_H

#include "solver/continuation/step_control.h"

typedef struct {
    /* The bald hole there, with the zero mode as its hair, scaled to a measure of 1. NULL if
     * no hair branches off at this sign of the strength. */
    Solver *solver;
    Quantities at;
    int nodes;
    double share; /* the relative error of the strength */
} Bifurcation;

/* The onset nearest to zero strength that has the sign of `direction` and so many radial nodes, for
 * a theory that passes hair_is_linear_on_kerr. A failure leaves nothing to free. */
Status bifurcation_on_kerr(const Theory *theory, double spin, double direction, int nodes,
                           Observer observer, Bifurcation *onset);

/* That strength in units of the mass, from one coarse grid; NaN if that shows none. */
Status bifurcation_estimate_on_kerr(const Theory *theory, double spin, double direction, int nodes,
                                    double *strength_m);

/* For any theory: the first onset that the stepper meets on a bald branch. */
Status bifurcation_on_branch(Stepper *bald, int nodes, Bifurcation *onset);

#endif
