/* A numerical solution with the evidence for its accuracy, as a file stores it. */
#ifndef BONNET_SOLUTION_H
#define BONNET_SOLUTION_H

#include "core/base/notes.h"
#include "core/spacetime/series.h"

enum { CHECK_CONSTRAINTS, CHECK_AXIS, CHECK_TEMPERATURE_SPREAD, CHECK_SMARR, CHECK_COUNT };

/* Dimensionless, and zero for an exact solution. */
typedef struct {
    double value[CHECK_COUNT];
} Checks;

extern const char *const CHECK_NAMES[CHECK_COUNT];

/* The unknowns on one grid, with the parameters that they solve for. */
typedef struct {
    Series series;
    Parameters parameters;
    double omega_h;
} State;

/* The same hole, better resolved: along each Direction, and on a fine spectral grid. Only a
 * solution on a grid that the user chose, or a uniform one, has the last. */
enum { REFINED_REFERENCE = 2, MOST_REFINED };

typedef struct {
    Physics physics;
    State best, refined[MOST_REFINED];
    int n_refined;
    double field_error; /* estimated, as --tol counts it */
    double error;       /* the same, over the fields and the observables */
    Checks checks;
    /* The horizon's: 1 for Kerr, 0 at the regularity bound, and NaN if it is not known. Past an end
     * of the family by a loss of ellipticity elsewhere, it is that ellipticity, which is negative.
     */
    double regularity;
    Notes notes;
} Solution;

Metric state_metric(const State *state, const Physics *physics);

/* Whether a field of this hole has a mass. */
bool solution_is_massive(const Solution *solution);

/* Also adds the note that a hole past the regularity bound must carry. */
void solution_set_regularity(Solution *solution, double regularity);

#endif
