/* The discrete equations on one grid: their residual, and their Jacobian as an operator.
 *
 * A vector holds the fields as [field][x][θ], then the border: Ω_H, and each free parameter in its
 * `unit`. Its rows are the equations or boundary conditions, then a condition for each of those. */
#ifndef BONNET_SYSTEM_H
#define BONNET_SYSTEM_H

#include "core/spacetime/solution.h"
#include "solver/discretisation/conditions.h"
#include "solver/discretisation/derivatives.h"
#include "solver/equations/theory.h"

enum { BORDER_OMEGA_H, BORDER_STRENGTH, MAX_BORDER = BORDER_STRENGTH + MAX_PARAMETERS };

typedef struct {
    const Theory *theory;
    State state;
    Condition conditions[MAX_BORDER];
    int n_border;
    double hair_at_infinity; /* 0 but for a hole that is carried to another value */
    Derivatives derivatives;
    size_t points, field_size, size;
    double *jets;
    struct FunctionValues {
        bool is_set;
        double psi, F[COUPLING_DERIVATIVES];
    } (*functions)[MAX_FORMULAS]; /* as last evaluated at each node */
    /* Set by system_linearise. */
    Parameters unit;
    Globals globals;
    double *slopes;             /* the kernel's Jacobian, as [entry][point] */
    bool present[MAX_JACOBIAN]; /* false for the entries that vanish at every point */
} System;

/* The state starts as Schwarzschild. The conditions after the first two are set: they fix the
 * parameters after the strength. */
Status system_init(System *system, const Theory *theory, Grid grid, Arena *arena);

/* Kerr with no matter, at zero strength. */
void system_set_kerr(System *system, double spin);

/* Whether the first row of this field's nodes holds a boundary condition and not its equation. */
bool system_has_horizon_row(const System *system, int field);

Quantities system_quantities(const System *system);

void system_residual(System *system, double *residual);
void system_linearise(System *system);

/* These three use the last linearisation. */
void system_apply(System *system, const double *vector, double *product);
Quantities system_change(const System *system, const double *vector);
/* The Jacobian's column for one of the border's unknowns, in the fields' rows. */
void system_border_column(const System *system, int border, double *column);

/* Adds scale·vector to the state. */
void system_move(System *system, double scale, const double *vector);

/* The nodes of the field that the theory measures its hair by. */
static inline double *hair_values(const System *system) {
    const size_t field = FIELD_MATTER + (size_t)system->theory->physics.hair;
    return system->state.series.values + field * system->points;
}

static inline const double *system_slope(const System *system, int equation, int field, int entry) {
    const int index = equation * jacobian_row_size(system->theory) + field * JET_SIZE + entry;
    return system->present[index] ? system->slopes + (size_t)index * system->points : NULL;
}

#endif
