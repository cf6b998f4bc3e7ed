/* The part of the plane that an atlas covers, and its map to the square of the Chebyshev series.
 *
 * The edge is the lesser of a cap and a share of the bound, so it can have a kink. The series
 * therefore reach up to a smooth curve, the top, which lies on or a little above the edge. They
 * begin at the onset, and the holes below it are Kerr's. */
#ifndef BONNET_ATLAS_DOMAIN_H
#define BONNET_ATLAS_DOMAIN_H

#include "atlas/model/chebyshev.h"

#include <math.h>
#include <stdbool.h>

typedef struct {
    double alpha_m2, spin;
} Place;

/* In [−1, 1]: s along α/M², and u along the spin. */
typedef struct {
    double s, u;
} Square;

/* scale · exp(Σ c_k T_k(u)), with 2u² − 1 in place of u if it is even. */
typedef struct {
    double scale;
    int even, order;
    double coefficients[CHEBYSHEV_MOST_TERMS];
} Curve;

typedef struct {
    Place most; /* as asked for */
    double least_spin;
    /* 1 if the negative spins are the mirror images of the others, and 0 for a range of spins. */
    int mirrored;
    Curve onset;        /* 0 unless the coupling scalarizes */
    Curve bound, top;   /* as heights above the onset */
    double bound_error; /* relative; `bound` has been lowered by about this much */
    double reach;       /* the top's largest share of the bound, below 1 */
    /* Only the fit has these: the onset's error in α/M², and the least height of the top. */
    double onset_error, least_height;
} Domain;

#include "atlas/model/domain_formulas.h"

/* The inverses of domain_u and domain_to_square. */
double domain_spin(const Domain *domain, double u);
Place domain_from_square(const Domain *domain, Square square);

static inline bool domain_has_onset(const Domain *domain) {
    return domain->onset.scale > 0;
}

#endif
