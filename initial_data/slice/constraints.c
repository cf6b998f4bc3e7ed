#include "initial_data/slice/constraints.h"

#include "initial_data/slice/geometry.h"
#include "initial_data/slice/tuning.h"

/* αF, W and μ²U at M = 1, each with its derivatives. */
typedef struct {
    double coupling[COUPLING_DERIVATIVES], ricci[COUPLING_DERIVATIVES];
    double potential[COUPLING_DERIVATIVES];
} Action;

/* ∇_a∇_b of a function of ψ: within the slice, with one index up; and along the normal once. */
typedef struct {
    double mixed[3][3], trace, normal[3];
} Hessian;

/* The parts of spacetime's curvature that Gauss's and Codazzi's equations give. The first index of
 * `gauss` is up, and so is the last of `codazzi`, which is D_i K_j^k − D_j K_i^k. */
typedef struct {
    double K[3][3], gauss[3][3], gauss_trace, codazzi[3][3][3], codazzi_trace[3];
} Embedding;

bool constraints_are_known(const Physics *physics) {
    return physics->n_fields == FIELD_MATTER || physics_is_gauss_bonnet(physics);
}

static void read_function(const Physics *physics, const char *keyword, double factor, double psi,
                          double values[COUPLING_DERIVATIVES]) {
    const int index = physics_find_function(physics, keyword);
    if (index == NO_INDEX)
        return;
    formula_evaluate(&physics->function[index].formula, psi, values);
    for (int k = 0; k < COUPLING_DERIVATIVES; k++)
        values[k] *= factor;
}

static Action action_at(const Solution *solution, double rho_h, double psi) {
    const Physics *physics = &solution->physics;
    const Parameters *parameters = &solution->best.parameters;
    const double mu = physics_lightest_mass(physics, parameters) / rho_h;
    Action action = {0};
    read_function(physics, COUPLING_KEYWORD, parameters->strength * rho_h * rho_h, psi,
                  action.coupling);
    read_function(physics, "ricci_coupling", 1, psi, action.ricci);
    read_function(physics, "scalar_potential", mu * mu, psi, action.potential);
    return action;
}

static Embedding embed(const SliceGeometry *g) {
    Embedding e = {0};
    FOR_PAIRS(i, j) {
        for (int k = 0; k < 3; k++)
            e.K[i][j] += g->inverse[i][k] * g->data.K[k][j];
    }
    FOR_PAIRS(i, j) {
        e.gauss[i][j] = g->data.trace_K * e.K[i][j];
        for (int k = 0; k < 3; k++)
            e.gauss[i][j] += g->inverse[i][k] * g->ricci[k][j] - e.K[i][k] * e.K[k][j];
        FOR_PAIRS(k, l) {
            e.codazzi[i][j][k] += (g->d_K[i][j][l] - g->d_K[j][i][l]) * g->inverse[l][k];
        }
        e.gauss_trace += i == j ? e.gauss[i][i] : 0;
        e.codazzi_trace[i] += e.codazzi[i][j][j];
    }
    return e;
}

static Hessian hessian_of(const SliceGeometry *g, const Embedding *e, const double *f) {
    Hessian h = {0};
    FOR_PAIRS(i, j) {
        h.mixed[i][j] = -f[1] * g->data.pi * e->K[i][j];
        for (int k = 0; k < 3; k++)
            h.mixed[i][j] +=
                g->inverse[i][k] * (f[1] * g->dd_psi[k][j] + f[2] * g->d_psi[k] * g->d_psi[j]);
        h.normal[i] += f[1] * e->K[j][i] * g->d_psi[j];
    }
    for (int i = 0; i < 3; i++) {
        h.trace += h.mixed[i][i];
        h.normal[i] -= f[1] * g->d_pi[i] + f[2] * g->data.pi * g->d_psi[i];
    }
    return h;
}

static double squared(const SliceGeometry *g, const double covector[3]) {
    double sum = 0;
    FOR_PAIRS(i, j) {
        sum += g->inverse[i][j] * covector[i] * covector[j];
    }
    return sum;
}

static Violation violation_at(const Slice *slice, const Solution *solution, const double point[3]) {
    SliceGeometry g;
    geometry_at(slice, point, &g);
    const Action action = action_at(solution, slice->table.rho_h, g.data.psi);
    const Embedding e = embed(&g);
    const Hessian F = hessian_of(&g, &e, action.coupling), W = hessian_of(&g, &e, action.ricci);
    const double planck = 1 + action.ricci[0], pi = g.data.pi;
    double momentum[3], hamiltonian = (planck / 2 - 4 * F.trace) * e.gauss_trace - W.trace -
                                      (pi * pi + squared(&g, g.d_psi) + action.potential[0]) / 2;
    for (int i = 0; i < 3; i++)
        momentum[i] = (planck - 8 * F.trace) * e.codazzi_trace[i] - W.normal[i] + pi * g.d_psi[i] -
                      4 * e.gauss_trace * F.normal[i];
    FOR_PAIRS(i, j) {
        hamiltonian += 8 * e.gauss[i][j] * F.mixed[j][i];
        momentum[i] += 8 * (e.codazzi_trace[j] * F.mixed[j][i] + e.gauss[j][i] * F.normal[j]);
        for (int k = 0; k < 3; k++)
            momentum[i] += 8 * e.codazzi[i][j][k] * F.mixed[j][k];
    }
    return (Violation){fabs(hamiltonian), sqrt(squared(&g, momentum))};
}

/* Unlike fmax, it keeps a NaN. */
static double worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

Violation constraints_largest(const Slice *slice, const Solution *solution, double nearest,
                              double furthest) {
    /* The second sheet mirrors the first, and far out on either the data are flat to rounding. */
    nearest = fmax(nearest, fmin(furthest, slice->horizon / CHECKED_RANGE));
    nearest = fmax(nearest, geometry_singular_radius(slice) + 1.0 / DEPTH_STEPS_PER_MASS);
    furthest = fmax(nearest, fmin(furthest, slice->horizon * CHECKED_RANGE));
    Violation largest = {0};
    for (int i = 0; i < CHECKED_RADII; i++)
        for (int j = 0; j < SAMPLED_ANGLES; j++) {
            double point[3];
            slice_point(slice, nearest * pow(furthest / nearest, i / (CHECKED_RADII - 1.0)),
                        M_PI_2 * j / (SAMPLED_ANGLES - 1), point);
            const Violation here = violation_at(slice, solution, point);
            largest = (Violation){worse(largest.hamiltonian, here.hamiltonian),
                                  worse(largest.momentum, here.momentum)};
        }
    return largest;
}
