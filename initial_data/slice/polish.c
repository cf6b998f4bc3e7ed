#include "initial_data/slice/polish.h"

#include "core/measure/surfaces.h"
#include "initial_data/slice/tuning.h"
#include "solver/adaptivity/resolution.h"
#include "solver/problems/nonlinear.h"

bool polish_is_kerr(const State *state) {
    const Series *series = &state->series;
    for (size_t p = FIELD_MATTER * series_points(series); p < series_size(series); p++)
        if (fabs(series->values[p]) > KERR_SCALAR)
            return false;
    return true;
}

static const State *finest_stored(const Solution *solution) {
    if (solution->n_refined > REFINED_REFERENCE)
        return &solution->refined[REFINED_REFERENCE];
    return solution->n_refined > ALONG_X ? &solution->refined[ALONG_X] : &solution->best;
}

/* At the same spin, and the same parameters in units of the mass. */
static Status solve_again(const Physics *physics, const State *stored, State *state, Arena *arena) {
    const Metric metric = state_metric(stored, physics);
    Surfaces far;
    surfaces_at_infinity(&metric, &far);
    const Theory theory =
        theory_of_hole(theory_of_physics(physics), physics, &stored->parameters, far.mass);
    Nonlinear equations = {
        .theory = &theory,
        .conditions = {
            stored->series.ntheta == 1
                ? condition_fix(QUANTITY_OMEGA_H, 0)
                : condition_fix(QUANTITY_SPIN, far.angular_momentum / pow(far.mass, 2)),
            condition_fix(quantity_of_parameter(&theory, STRENGTH, true),
                          physics_scaled(physics, &stored->parameters, STRENGTH, far.mass))}};
    for (int k = 1; k < physics->n_parameters; k++) {
        const Target target = target_of_parameter(&theory, k);
        equations.conditions[BORDER_STRENGTH + k] = condition_fix(target.quantity, target.value);
    }
    Grid grid;
    TRY(resolution_refine(&stored->series, POLISHED_TAIL, &grid));
    const Method method = nonlinear_method(&equations);
    return method.solve(method.self, stored, grid, (Effort){POLISHED_STEP, 0, false}, state, arena);
}

/* Near a fold or an onset, Newton's method may leave for another hole. */
static bool is_same_hole(const Solution *solution, const State *stored, const State *state) {
    Jet before[MAX_FIELDS], after[MAX_FIELDS];
    series_at(&stored->series, 0, 0, before);
    series_at(&state->series, 0, 0, after);
    for (int k = 0; k < state->series.n_fields; k++)
        if (!(fabs(after[k].u - before[k].u) <=
              fmax(SAME_HOLE, SAME_HOLE_PER_ERROR * solution->error)))
            return false;
    return true;
}

/* From the last terms in each direction. The part of m that does not depend on θ is left out: its
 * error is much the largest, and the table does not use it. */
static double noise_of(const Series *series, int field) {
    const double *terms = series->coefficients + (size_t)field * series_points(series);
    const int nx = series->nx, ntheta = series->ntheta;
    double noise = ROUNDING_NOISE;
    for (int j = field == FIELD_M; j < ntheta; j++)
        noise = fmax(noise, fabs(terms[(nx - 1) * ntheta + j]));
    for (int i = 0; i < nx && ntheta > 1; i++)
        noise = fmax(noise, NOISE_PER_ANGULAR_TERM * fabs(terms[i * ntheta + ntheta - 1]));
    return noise;
}

Status polish(const Solution *solution, Polished *polished, Arena *arena) {
    const State *stored = finest_stored(solution);
    if (stored->series.grid.scheme != SCHEME_SPECTRAL)
        return FAIL(STATUS_BAD_INPUT, "the hole's file lacks the spectral grid that checks a "
                                      "uniform one, which initial data need: solve it again");
    *polished = (Polished){.state = *stored};
    if (!polish_is_kerr(stored) && theory_of_physics(&solution->physics)) {
        State state;
        const Status status = solve_again(&solution->physics, stored, &state, arena);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK && is_same_hole(solution, stored, &state))
            polished->state = state;
    }
    for (int k = 0; k < stored->series.n_fields; k++) {
        double *noise = k < FIELD_MATTER ? &polished->metric_noise : &polished->scalar_noise;
        *noise = fmax(*noise, noise_of(&polished->state.series, k));
    }
    return STATUS_OK;
}
