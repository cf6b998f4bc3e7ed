/* The discrete equations T(ω) v = (A₀ + ωA₁ + ω²A₂) v = 0, with ω in units of 1/M: collocation
 * along the contour, and Galerkin's method in the harmonics. A vector is [harmonic][node]. */
#ifndef BONNET_RINGDOWN_PENCIL_H
#define BONNET_RINGDOWN_PENCIL_H

#include "ringdown/discretisation/coefficients.h"

typedef struct {
    Sector sector;
    int nodes;
    double stretch; /* L of regular.h, over the background's length */
    double turn;    /* of the contour */
    Gauge gauge;
    Complex fade; /* ε of regular.h */
    double reach; /* of the hole's near zone, in masses; or 0 to take its own series */
    double depth; /* of that zone's variable */
} Mesh;

typedef struct {
    Mesh mesh;
    Harmonics harmonics;
    Contour contour;
    int size;
    Coefficients *coefficients; /* [node][angle] */
    Complex *slopes, *jets;     /* room for pencil_apply */
} Pencil;

/* The factors of A₀, A₁ and A₂. */
typedef struct {
    Complex of[3];
} Powers;

static inline Powers powers_at(Complex omega) {
    return (Powers){{1, omega, omega * omega}};
}

/* For dT/dω. */
static inline Powers powers_of_slope(Complex omega) {
    return (Powers){{0, 1, 2 * omega}};
}

/* L of regular.h */
static inline double mesh_length(const Mesh *mesh, const Background *background) {
    return mesh->stretch * background_length(background);
}

Status pencil_init(Pencil *pencil, const Background *background, Mesh mesh, Arena *arena);

/* The caller is inside blas_enter. */
void pencil_apply(Pencil *pencil, Powers powers, const Complex *v, Complex *result);

/* The size of M C_a over that of v, which is zero for a physical mode. */
Status pencil_gauge_violation(Pencil *pencil, Complex omega, const Complex *v, double *violation);

/* The square part of the matrix for `count` harmonics from `first` on, by columns. */
Status pencil_block(const Pencil *pencil, Powers powers, int first, int count, Complex *matrix);

#endif
