/* Let i, j, k run over the directions t, θ and φ along the horizon, with the sectional curvatures
 * K_jk. The second radial derivatives enter the equations through c_i = 1 − 8α ∇ⁱ∇_i F and
 * b_i = 8αF′ K_jk. Relative to α = 0, the determinant of their coefficients is
 *
 *   c_θ (c_t c_θ c_φ + ½ (Σ b_i c_i)² − Σ b_i² c_i²). */
#include "core/spacetime/gauss_bonnet_bound.h"

/* A hairy hole's least value can lie in a narrow band of latitudes. */
enum { ANGLES = 513 };
static const double LEAST_THETA = 1e-3;

static double regularity_at(const Metric *metric, double theta) {
    Jet barred[MAX_FIELDS];
    metric_barred(metric, 0, theta, barred);
    double coupling[COUPLING_DERIVATIVES];
    physics_coupling(metric->physics, barred[FIELD_MATTER].u, coupling);
    const Jet F = jet_chain(barred[FIELD_MATTER], coupling[0], coupling[1], coupling[2]);
    /* The lapse is x n, and the horizon h² dθ² + R² dφ², which turns at the rate W. */
    const Jet y = jet_affine(-1, jet_x(0), 1), n = jet_sqrt(barred[FIELD_F]);
    const Jet h = jet_div(jet_sqrt(barred[FIELD_M]), jet_mul(n, y));
    const Jet R =
        jet_div(jet_mul(jet_sqrt(barred[FIELD_L]), jet_sin(jet_theta(theta))), jet_mul(n, y));
    const double twist = R.u * jet_mul(barred[FIELD_OMEGA], y).xx / (2 * n.u);
    const double n_t = n.t / n.u, h_t = h.t / h.u, R_t = R.t / R.u;
    const double hessian[3] = {F.xx + n_t * F.t, F.tt - h_t * F.t, R_t * F.t};
    const double curvature[3] = {h_t * R_t - R.tt / R.u, -n_t * R_t - R.xx / R.u - twist * twist,
                                 h_t * n_t - n.tt / n.u - h.xx / h.u};
    const double scale = 8 * metric->parameters.strength / (h.u * h.u);
    double c[3], sum = 0, squares = 0;
    for (int i = 0; i < 3; i++) {
        c[i] = 1 - scale * hessian[i];
        const double bc = scale * coupling[1] * curvature[i] * c[i];
        sum += bc;
        squares += bc * bc;
    }
    return c[1] * (c[0] * c[1] * c[2] + sum * sum / 2 - squares);
}

double gauss_bonnet_regularity(const Metric *metric) {
    if (!physics_is_gauss_bonnet(metric->physics) || metric->physics->n_functions > 1)
        return NAN;
    double least = INFINITY;
    for (int j = 0; j < ANGLES; j++)
        least = fmin(least, regularity_at(metric, fmax(LEAST_THETA, M_PI_2 * j / (ANGLES - 1))));
    return isfinite(least) ? least : NAN;
}
