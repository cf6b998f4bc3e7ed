/* The part of the plane that an atlas covers, and its map to the square of the Chebyshev series.
 *
 * The edge is the lesser of a cap and a share of the bound, so it can have a kink. The series
 * therefore reach up to a smooth curve, the top, which lies on or a little above the edge. */
#ifndef BONNET_ATLAS_DOMAIN_H
#define BONNET_ATLAS_DOMAIN_H

#include "atlas/model/chebyshev.h"

#include <stdbool.h>

/* Nearer to the bound, holes are slow to solve and the series slow to converge. */
#define DOMAIN_SHARE_OF_BOUND 0.9

/* A hole solved on an edge reports a spin and an α/M² that miss it by the solver's own error. That
 * is relative, so 0 is met exactly, and reaches 1e-8 at a loose tolerance. The series are read this
 * share beyond an edge, which is too little to change their error. */
#define DOMAIN_MARGIN 5e-8

typedef struct {
    double alpha_m2, spin;
} Place;

/* In [−1, 1]: s along α/M², and u along the spin. */
typedef struct {
    double s, u;
} Square;

/* scale · exp(Σ c_k T_k(2u² − 1)) */
typedef struct {
    double scale;
    int order;
    double coefficients[CHEBYSHEV_MOST_TERMS];
} Curve;

typedef struct {
    Place most; /* as asked for */
    Curve bound, top;
    double bound_error; /* relative; `bound` has been lowered by about this much */
    double reach;       /* the top's largest share of the bound, below 1 */
} Domain;

double curve_at(const Curve *curve, double u);

/* u = arcsin χ/arcsin χ_max, in which Kerr's √(1 − χ²) is smooth, and its inverse. */
double domain_u(const Domain *domain, double spin);
double domain_spin(const Domain *domain, double u);

/* The α/M² at which the domain ends, or NaN if it has no such spin. Both allow for the margin. */
double domain_edge(const Domain *domain, double spin);
bool domain_covers(const Domain *domain, Place place);

/* s is linear in √(1 − reach·α/top), which unfolds the square root with which a family ends. */
Square domain_to_square(const Domain *domain, Place place);
Place domain_from_square(const Domain *domain, Square square);

#endif
