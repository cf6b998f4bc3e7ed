/* A mode among the other eigenvalues of a coarse mesh. */
#ifndef BONNET_RINGDOWN_NEIGHBOURHOOD_H
#define BONNET_RINGDOWN_NEIGHBOURHOOD_H

#include "ringdown/eigen/eigenpair.h"

enum { MOST_NEIGHBOURS = 12 };

typedef struct {
    Mesh mesh;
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

/* A close neighbour that is spurious can be moved away. If the mode has a close one, this takes the
 * gauge constants that leave it most room. The mode must lie near `omega`. */
Status neighbourhood_widen(const Background *background, Complex omega, Neighbourhood *near,
                           Arena *arena);

#endif
