/* Which black hole is wanted, and how accurately. */
#ifndef BONNET_PROBLEM_H
#define BONNET_PROBLEM_H

#include "core/base/keyword.h"
#include "solver/adaptivity/refine.h"
#include "solver/discretisation/conditions.h"
#include "solver/equations/theory.h"

#include <math.h>

/* A Kerr spin stands for that hole's Ω_H and its branch. */
typedef enum { ROTATION_KERR_SPIN, ROTATION_OMEGA_H, ROTATION_SPIN, ROTATIONS } RotationKind;

extern const char *const ROTATION_KEYWORDS[ROTATIONS];

typedef struct {
    RotationKind kind;
    double value; /* NaN until it is given */
} Rotation;

/* Another hole to start from. It changes the way to the hole wanted, and never the hole. */
typedef struct {
    const Metric *metric; /* NULL if there is none */
    const State *state;   /* that the metric came from, for its grid and Ω_H */
} Guess;

typedef struct {
    Theory theory;
    /* QUANTITY_STRENGTH or scaled_strength, or QUANTITY_POLE in their place. Its value is NaN until
     * it is given. */
    Target strength;
    Rotation rotation;
    Accuracy accuracy;
    Guess guess;
    bool bald;  /* the hole with no hair is wanted, though one with hair may exist too */
    int nodes;  /* of the hair, in radius */
    int sign;   /* of a strength that is not given, or 0 for the usual one */
    int points; /* the fewest holes of a family, or 0 */
} Problem;

enum { MOST_RADIAL_NODES = 12 };

extern const char DEFAULT_THEORY[];

Accuracy problem_default_accuracy(void);

/* With that accuracy. The theory is copied as it is. */
Problem problem_default(const Theory *theory);

/* STATUS_BAD_INPUT unless the rotation, the branch and the accuracy make sense. */
Status problem_check(const Problem *problem);

/* The same, with what holds only for a family. */
Status problem_check_family(const Problem *problem);

static inline bool problem_gives_pole(const Problem *problem) {
    return problem->strength.quantity == QUANTITY_POLE;
}

static inline bool problem_gives_strength(const Problem *problem) {
    return !problem_gives_pole(problem) && !isnan(problem->strength.value);
}

/* STATUS_BAD_INPUT unless the value of that parameter, or of the strength, is given. */
Status problem_needs_parameter(const Theory *theory, int index, double value);
Status problem_needs_strength(const Problem *problem);

/* An error unless a Kerr hole has the rotation asked for. */
Status problem_needs_kerr(const Problem *problem);

/* The spin of the Kerr hole with the same rotation, or NaN if there is none. */
double problem_kerr_spin(const Problem *problem);

/* The condition that fixes the rotation. */
Condition problem_rotation(const Problem *problem);

/* Whether it fixes an Ω_H so near Kerr's largest that the equations are almost singular. */
bool problem_is_near_peak(const Problem *problem);

/* What measures a theory's strength in units of the mass, such as α/M² or Q/M. */
Quantity scaled_strength(const Theory *theory);

/* "alpha", "alpha_m2" or "charge_m", say. */
const char *parameter_keyword(const Theory *theory, int index, bool scaled);

/* That by which a parameter after the strength was fixed. */
const char *fixed_keyword(const Theory *theory, int index);

#endif
