/* Where a branch begins and where it ends, as data. */
#ifndef BONNET_LIMITS_H
#define BONNET_LIMITS_H

#include "solver/continuation/bifurcation.h"
#include "solver/continuation/branch.h"

typedef enum {
    LIMIT_NONE,          /* there is no such limit, or it was not looked for */
    LIMIT_ONSET,         /* the hair vanishes */
    LIMIT_REGULARITY,    /* the horizon stops being regular */
    LIMIT_ELLIPTICITY,   /* the equations stop being elliptic in another place or direction */
    LIMIT_TURNING_POINT, /* the branch turns back */
    LIMIT_EXTREMAL,      /* the temperature falls to zero */
    LIMIT_UNKNOWN,       /* the solver stopped here, and found no end */
} LimitReason;

/* By LimitReason; ends with NULL. Files and the library give these words. */
extern const char *const LIMIT_REASONS[];

typedef struct {
    LimitReason reason;
    double strength_m, error; /* in units of the mass: α/M², or a charge over M */
    double spin, spin_error;
} Limit;

/* Starts as {0}. */
typedef struct {
    Limit onset, end;
    char strength[NAME_SIZE]; /* the name of their strength_m, such as alpha_m2 */
} Limits;

LimitReason limit_reason(SpecialKind kind);

Limit limit_of_onset(const Bifurcation *onset);

/* The physical end of a branch that was left at `last`. That is the bound, even if the computation
 * went past it. */
Limit limit_of_end(const BranchEnd *end, const BranchPoint *last);

#endif
