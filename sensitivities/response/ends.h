/* Where a carried hole stops existing, as extrapolated from its last few steps. */
#ifndef BONNET_SENSITIVITIES_ENDS_H
#define BONNET_SENSITIVITIES_ENDS_H

#include "sensitivities/response/response.h"

/* Extremality is none. An extremal hole's entropy does not depend on ψ∞, so a hole can only near
 * it. */
typedef enum { END_FOLD, END_SINGULAR, END_KINDS } EndKind;
enum { TRAIL_LENGTH = 4 };

/* Each kind of end is the zero of a margin, of which ψ∞ is a smooth function there. */
typedef struct {
    double distance; /* |ψ∞| */
    double margin[END_KINDS];
} Mark;

/* The latest comes first. It starts as {0}. */
typedef struct {
    int count;
    Mark mark[TRAIL_LENGTH];
} Trail;

typedef struct {
    EndKind kind;
    double distance,
        error; /* the error is infinite while the end is far, and both if none is in sight */
} End;

extern const char *const END_REASONS[END_KINDS];

/* Of a hole that has its response. */
Mark mark_of(const CarriedHole *hole);
void trail_add(Trail *trail, Mark mark);

/* Smooth holes go on for a while after their equations stop being elliptic, so that is no sharp
 * end. */
Status is_elliptic(const CarriedHole *hole, bool *elliptic);

/* The nearest that is in sight. */
End trail_end(const Trail *trail);

#endif
