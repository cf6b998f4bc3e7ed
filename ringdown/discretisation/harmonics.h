/* The angular basis: scalar, vector and tensor harmonics of one m and one parity, at the nodes of a
 * quadrature over the upper hemisphere. On a static hole those of different l do not mix. */
#ifndef BONNET_RINGDOWN_HARMONICS_H
#define BONNET_RINGDOWN_HARMONICS_H

#include "core/base/arena.h"
#include "ringdown/equations/components.h"

enum { HARMONICS_MOST_L = 64, MOST_ANGLES = HARMONICS_MOST_L / 2 + 2 };

typedef struct {
    int m;
    int parity; /* the sign under reflection in the equator */
    int least_l, most_l;
    int least_angles; /* of the quadrature, which must also resolve the hole */
    bool only_scalar; /* for a bald hole, on which δψ and h do not mix */
} Sector;

/* It lives on one component, or on a pair. */
typedef struct {
    int l, component, parts;
    double at[MOST_ANGLES][2][3]; /* [angle][part][derivative] */
} Harmonic;

typedef struct {
    Sector sector;
    int count, angles;
    double theta[MOST_ANGLES], weight[MOST_ANGLES];
    Harmonic *function; /* orthonormal, by rising l */
} Harmonics;

Status harmonics_init(Harmonics *harmonics, Sector sector, Arena *arena);

/* How many functions have an l below this. */
int harmonics_below(const Harmonics *harmonics, int l);

#endif
