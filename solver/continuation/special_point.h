/* The ways in which a branch can end, and where they lie as seen from a stepper. */
#ifndef BONNET_SPECIAL_POINT_H
#define BONNET_SPECIAL_POINT_H

#include "solver/continuation/regularity_bound.h"

typedef enum {
    SPECIAL_TARGET,      /* it was reached */
    SPECIAL_SINGULAR,    /* the horizon stops being regular */
    SPECIAL_FOLD,        /* the parameter turns back */
    SPECIAL_EXTREMAL,    /* the temperature falls to zero */
    SPECIAL_BIFURCATION, /* the hair vanishes, on a branch that leads only to weaker coupling */
    SPECIAL_MIXED,       /* past a loss of ellipticity, the holes stop being smooth */
    SPECIAL_STALLED,     /* only as far as the solver could go */
} SpecialKind;

typedef struct {
    SpecialKind kind;
    Quantities at;
    double error; /* in the parameter */
} SpecialPoint;

/* The point itself. */
SpecialPoint special_here(const BranchPoint *point, SpecialKind kind);

SpecialPoint special_bound(const RegularityBound *bound);

/* The fold that the stepper's last step passed. */
Status special_fold(const Stepper *stepper, SpecialPoint *fold);

/* Where the branch would end if it were followed no further than this. */
SpecialPoint special_ahead(const BranchPoint *point);

/* Moves an end that was extrapolated in the regularity to where a finer grid puts it, and adds the
 * move to its error. A hole that is not elliptic needs that, since its grid is coarser. */
Status special_correct_for_grid(const BranchPoint *point, SpecialPoint *end);

/* Whether it is about to turn extremal, with too little way left to get back to this value. */
bool special_ends_far_from(const BranchPoint *point, double value);

/* The bifurcation behind the first point of a hairy branch. */
SpecialPoint special_bifurcation(const BranchPoint *point);

#endif
