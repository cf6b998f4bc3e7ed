/* A solution as a background, with the other versions of it that measure its error. */
#ifndef BONNET_RINGDOWN_BACKGROUNDS_H
#define BONNET_RINGDOWN_BACKGROUNDS_H

#include "core/base/observer.h"
#include "ringdown/discretisation/pencil.h"
#include "solver/equations/theory.h"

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
Status backgrounds_sharpen(const Backgrounds *hole, Observer observer, Backgrounds *sharper,
                           Arena *arena);

/* The theory with the hole's coupling, for the solver. */
Theory hole_theory(const Background *background);

bool backgrounds_static(const Backgrounds *hole);

/* The stretch of a Mesh that suits it. */
double backgrounds_stretch(const Backgrounds *hole);

#endif
