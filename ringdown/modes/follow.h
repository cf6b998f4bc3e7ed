/* Following a label from Kerr along a family, on a coarse mesh.
 *
 * Polar and scalar modes of one parity repel each other, so each step finds the mode's neighbours
 * too, and is short enough that none of them can have passed it unseen. */
#ifndef BONNET_RINGDOWN_FOLLOW_H
#define BONNET_RINGDOWN_FOLLOW_H

#include "ringdown/eigen/eigenpair.h"
#include "ringdown/modes/family_path.h"

enum { MOST_NEIGHBOURS = 12 };

/* A mode among its neighbours. */
typedef struct {
    Eigenpair pair;
    int neighbours;
    Complex offset[MOST_NEIGHBOURS]; /* of each from the mode */
    double reach;                    /* within which those are all that there are */
} Neighbourhood;

/* The distance to the nearest other eigenvalue, or a lower bound on it. */
double neighbourhood_gap(const Neighbourhood *near);

/* The eigenvalue nearest to `guess`. */
Status neighbourhood_find(const Background *background, Mesh mesh, Complex guess,
                          Neighbourhood *near, Arena *arena);

/* Carries a mode from this length along the family to its end. */
Status follow_family(FamilyPath *path, double from, Mesh mesh, Observer observer,
                     Neighbourhood *near, Arena *arena);

#endif
