/* A solution as a background, with the other versions of it that measure its error. */
#ifndef BONNET_RINGDOWN_BACKGROUNDS_H
#define BONNET_RINGDOWN_BACKGROUNDS_H

#include "core/base/observer.h"
#include "ringdown/discretisation/pencil.h"
#include "solver/discretisation/conditions.h"
#include "solver/equations/theory.h"

enum { MOST_VERSIONS = 2 };

/* It points into itself and into the solution, so neither may move. */
typedef struct {
    Background background, version[MOST_VERSIONS];
    int n_versions;
    State coarser;
    double depth; /* as near_zone_depth has it, or 0 unless the hair is massive */
    double
        parameter_error; /* in the strength and spin, once that and rounding are all that is left */
} Backgrounds;

Status backgrounds_init(Backgrounds *hole, const Solution *solution, Arena *arena);

/* For the solver: the theory with the hole's coupling, and the condition that holds its spin. */
Theory hole_theory(const Background *background);
Condition hole_rotation(const Background *background);

bool backgrounds_static(const Backgrounds *hole);

/* The stretch of a Mesh that suits it. */
double backgrounds_stretch(const Backgrounds *hole);

/* A smaller one, for massless hair with fine structure near the horizon. */
double backgrounds_close_stretch(const Backgrounds *hole);

#endif
