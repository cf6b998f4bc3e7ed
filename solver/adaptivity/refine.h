/* Error control: solve, estimate, and refine the direction that needs it. */
#ifndef BONNET_REFINE_H
#define BONNET_REFINE_H

#include "solver/adaptivity/estimate.h"

typedef struct {
    Grid grid;  /* the scheme and orders, and the sizes if `fixed` */
    bool fixed; /* the user chose the grid */
    double tolerance;
    bool enforced; /* false for a fixed grid with no tolerance, whose error is only reported */
    /* The equations are not elliptic, so two near grids can agree by chance. */
    bool distrusted;
} Accuracy;

/* The tolerance that the solver works to. */
double accuracy_aim(const Accuracy *accuracy);

/* The grid to start on, for a hole that looks like `coarse`, a spectral series. */
Status refine_first_grid(const Accuracy *accuracy, const Series *coarse, Grid *grid);

/* Whether a hole's own grid is likely to meet the accuracy already. */
bool refine_grid_will_do(const Accuracy *accuracy, const Series *series);

/* Ends with a solution that meets the accuracy and passes its checks, or with STATUS_FAILED.
 * `coarse` is the hole on a rough spectral grid. `guess` may be NULL, or else gives the first guess
 * and the first grid. The caller sets solution->physics. */
Status refine_solution(const Method *method, const Accuracy *accuracy, const State *coarse,
                       const State *guess, Solution *solution, Arena *arena);

#endif
