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
} Sighting;

/* The distance to the nearest other eigenvalue, or a lower bound on it. */
double sighting_gap(const Sighting *sighting);

/* The eigenvalue nearest to `guess`. */
Status follow_sight(const Background *background, Mesh mesh, Complex guess, Sighting *sighting,
                    Arena *arena);

/* Carries a sighting from this length along the family to its end. */
Status follow_lineage(Lineage *lineage, double from, Mesh mesh, Watch watch, Sighting *sighting,
                      Arena *arena);

#endif
