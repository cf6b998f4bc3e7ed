/* What a perturbation needs of a theory and of its background, at one point. Tensors have lower
 * indices in the orthonormal frame e_0 … e_3 of the non-rotating observer. The radius is complex,
 * since modes are solved along a path off the real line. */
#ifndef BONNET_LINEARISED_H
#define BONNET_LINEARISED_H

#include "solver/equations/theory.h"

#include <complex.h>

typedef double complex Complex;

typedef struct {
    Complex u, x, t, xx, xt, tt;
} ComplexJet;

/* As KernelPoint, with one matter field. */
typedef struct {
    Complex x, y;
    double sin, cos;
    ComplexJet field[FIELD_MATTER + 1];
} BackgroundPoint;

typedef struct {
    Complex y;
    double sin, cos, mass, a;
} KerrPoint;

typedef struct {
    Parameters parameters;
    Complex F[MAX_FORMULAS][COUPLING_DERIVATIVES];
    Complex g_theta_theta;
    Complex vector[4][4];             /* [a][μ]: e_a along t, x, θ and φ */
    Complex d_vector[4][4][4];        /* [c][a][μ]: its derivative along e_c */
    Complex connection[4][4][4];      /* [a][b][k]: e_a · ∇_k e_b */
    Complex d_connection[4][4][4][4]; /* [c][a][b][k]: its derivative along e_c */
    Complex riemann[4][4][4][4];
    Complex psi, d_psi[4], dd_psi[4][4];
} Frame;

/* The equations are algebraic in these, taken in this order: R_abcd with a < b, c < d and
 * ab ≤ cd; ψ; ∇_a ψ; and ∇_a ∇_b ψ with a ≤ b. */
enum { TENSOR_INPUTS = 21 + 1 + 4 + 10 };

/* The derivatives of each equation by the inputs. */
typedef struct {
    Complex einstein[4][4][TENSOR_INPUTS]; /* only for a ≤ b */
    Complex scalar[TENSOR_INPUTS];
} Response;

/* What multiplies the Einstein tensor where ψ is uniform: 1 + W for a Ricci coupling W. */
typedef struct {
    Complex value;
    Complex log_slope[3]; /* the first three derivatives of its logarithm by ψ */
} PlanckFactor;

typedef struct {
    const char *variant; /* as a Theory has it */
    void (*respond)(const Frame *frame, Response *zeroed);
    void (*planck_factor)(const Frame *frame, PlanckFactor *zeroed);
} Linearised;

/* Generated for each theory that is declared covariant. Ends with {0}. */
extern const Linearised LINEARISED[];

/* Generated. Sets all but the parameters and F. */
void frame_fill(const BackgroundPoint *point, Frame *zeroed);

/* Generated. Sets the fields. */
void kerr_at(const KerrPoint *point, BackgroundPoint *zeroed);

#endif
