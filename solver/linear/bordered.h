/* Solving with a system's Jacobian: GMRES, preconditioned by the factorised low-order Jacobian.
 *
 * The factorisation is kept from one linearisation to the next, and is made again only when GMRES
 * slows down. */
#ifndef BONNET_BORDERED_H
#define BONNET_BORDERED_H

#include "solver/discretisation/system.h"
#include "solver/linear/gmres.h"
#include "solver/linear/preconditioner.h"

typedef struct {
    System *system;
    Preconditioner preconditioner;
    bool coupled; /* the split preconditioner has proved too weak for this hole */
    bool fresh;   /* made from the present linearisation */
    double *right, *basis;
    /* The border is eliminated by hand, since its dense rows would fill the factors. These are the
     * fields' responses to each border unknown, and what they do to the global numbers. */
    double *response[MAX_BORDER];
    Quantities effect[MAX_BORDER];
} Bordered;

/* Keeps the pointer. Call bordered_free before freeing the arena. */
Status bordered_init(Bordered *bordered, System *system, Arena *arena);
void bordered_free(Bordered *bordered);

/* Linearises the system about its present state. */
Status bordered_update(Bordered *bordered);

/* The largest of the fields' rows, each scaled as in the factorisation. */
double bordered_scaled_residual(const Bordered *bordered, const double *residual);

/* Replaces the right-hand side with a rough solution, at the cost of one back-substitution. */
void bordered_precondition(Bordered *bordered, double *vector);

/* Replaces the right-hand side with the solution, to a relative `tolerance`. */
Status bordered_solve(Bordered *bordered, double tolerance, double *vector);

#endif
