/* The direct solves of an atlas. A fit looks them up here, and what it lacks is noted as wanted.
 * Programs may make them, or the library. Each has a name:
 *
 *   family spin=0.5
 *   hole alpha_m2=0.1 spin=0.5 tol=1e-08
 *   mode alpha_m2=0.1 spin=0.5 tol=1e-08 mode=polar,2,2,0 mode_tol=1e-06 */
#ifndef BONNET_ATLAS_SOLVES_H
#define BONNET_ATLAS_SOLVES_H

#include "atlas/fit/request.h"

enum { SOLVE_NAME_SIZE = 192 };

typedef enum { SOLVE_FAMILY, SOLVE_HOLE, SOLVE_MODE } SolveKind;

typedef struct Solve {
    struct Solve *next;
    char name[SOLVE_NAME_SIZE]; /* its words after the first are the solver's keywords */
    Status status;              /* STATUS_PENDING while it is wanted */
    const char *detail;         /* why it failed, or else its file while that is unread */
    /* What the name says. They are set when the fit asks for it. */
    SolveKind kind;
    Place place;
    Label label;
    /* What it gave, by its kind. */
    Bound bound;
    const Sample *sample;
    Frequency frequency;
    bool judged, sound;
    Arena arena;
} Solve;

/* Starts with its request, and with `read` if any solve is to have a file. */
typedef struct Solves {
    const Request *request;
    Status (*read)(const Request *request, Solve *solve);
    Solve *first;
    size_t n_wanted;
    Arena arena;
} Solves;

/* Adds one that has been tried. Then give it its outcome. */
Status solves_add(Solves *solves, const char *name, Solve **solve);

/* Sets its status, and a copy of its detail. Threads may settle different solves at once. */
Status solves_settle(Solve *solve, Status status, const char *detail);

SolveLookup solves_lookup(Solves *solves);

void solves_free(Solves *solves);

#endif
