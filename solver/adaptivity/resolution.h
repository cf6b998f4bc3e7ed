/* Choosing a spectral grid from the decay of a solution's Chebyshev coefficients. */
#ifndef BONNET_RESOLUTION_H
#define BONNET_RESOLUTION_H

#include "core/spacetime/solution.h"

/* The size of the last coefficients in one direction. Zero if it has a single node. */
double resolution_tail(const Series *series, Direction direction);

double resolution_largest_tail(const Series *series);

/* Whether the coefficients have levelled off, so that more nodes would gain little. */
bool resolution_has_plateau(const Series *series, Direction direction);

/* How many more nodes should make the tail fall by this factor. */
int resolution_extra_nodes(const Series *series, Direction direction, double gain);

/* The stretches that make the coefficients fall fastest, and the sizes at which they should reach
 * `tail`. A size at most doubles, and a single node in θ stays single. */
Status resolution_choose(const Series *series, double tail, Grid *grid);

/* As resolution_choose, but never fewer nodes, since a hole may have needed them to stay on its
 * branch, and never more than are affordable. */
Status resolution_refine(const Series *series, double tail, Grid *grid);

/* The same stretches, for the sizes that `grid` already has. */
Status resolution_stretch(const Series *series, Grid *grid);

/* A first grid for a hole like Kerr of this spin. */
Grid resolution_first_grid(double spin);

/* Such a grid, made to reach out to where a field with this μM falls off, unless that is 0. */
Grid resolution_for_mass(Grid grid, double mu_m);

/* A field of mass μ goes as Q/ρ − Qμ within its Compton length. This is that Qμ if the nodes stop
 * short of it, since a slightly finer grid then misses it too, and otherwise 0. */
double resolution_unseen_mass(const State *state, const Physics *physics);

/* Whether the solver may choose this grid by itself. A user may ask for a larger one. */
bool resolution_affordable(Grid grid);

#endif
