/* How a theory's holes come by their hair, as its equations show. The hair is the one matter field
 * that the theory measures it by, and a hole is bald where that field vanishes. */
#ifndef BONNET_HAIR_H
#define BONNET_HAIR_H

#include "solver/equations/theory.h"

typedef enum {
    HAIR_SOURCED,  /* it grows with the strength from the start */
    HAIR_BY_ONSET, /* bald holes solve the theory, and hair can branch off them */
    HAIR_DETACHED, /* they solve it, and nothing branches off */
} HairOrigin;

HairOrigin hair_origin(const Theory *theory);

static inline bool theory_scalarizes(const Theory *theory) {
    return hair_origin(theory) == HAIR_BY_ONSET;
}

/* Whether the bald holes are Kerr at every strength. */
bool hair_leaves_kerr(const Theory *theory);

/* Whether, moreover, the hair's effective mass on Kerr is proportional to the strength. */
bool hair_is_linear_on_kerr(const Theory *theory);

/* Whether negating the hair gives another solution. */
bool hair_is_even(const Theory *theory);

/* What a positive strength adds on Kerr's horizon to minus the hair's squared effective mass, in
 * arbitrary units. Only where that is positive can hair grow. */
double hair_tachyonic_term(const Theory *theory, double spin, double theta);

static inline int hair_field(const Theory *theory) {
    return FIELD_MATTER + theory->physics.hair;
}

/* Whether its value on the horizon is a result, and can therefore name a hole. */
static inline bool hair_is_free_on_horizon(const Theory *theory) {
    return theory->horizon[hair_field(theory)] == HORIZON_REGULAR;
}

#endif
