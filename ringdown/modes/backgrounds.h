/* A solution as a background, with the other versions of it that measure its error. */
#ifndef BONNET_RINGDOWN_BACKGROUNDS_H
#define BONNET_RINGDOWN_BACKGROUNDS_H

#include "ringdown/discretisation/pencil.h"
#include "ringdown/modes/watch.h"
#include "solver/newton/observer.h"

enum { MOST_VERSIONS = 4 };

/* It points into itself and into the solution, so neither may move. */
typedef struct {
    Background background, version[MOST_VERSIONS];
    int n_versions;
    State coarser;
    bool sharpened;
} Backgrounds;

Status backgrounds_init(Backgrounds *hole, const Solution *solution, Arena *arena);

/* The hole with the same strength and spin, solved as accurately as the solver can. Its versions
 * also cover the errors of those two numbers. */
Status backgrounds_sharpen(const Backgrounds *hole, Watch watch, Backgrounds *sharper,
                           Arena *arena);

/* The theory with the hole's coupling, and an observer that reports to `watch`, for the solver. */
Theory hole_theory(const Background *background);
Observer hole_observer(Watch *watch);

bool backgrounds_static(const Backgrounds *hole);

/* The stretch of a Mesh that suits it. */
double backgrounds_stretch(const Backgrounds *hole);

#endif
