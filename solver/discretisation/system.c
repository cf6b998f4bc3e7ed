#include "solver/discretisation/system.h"

#include "core/base/simd.h"
#include "core/numerics/dense.h"
#include "core/spacetime/kerr.h"
#include "solver/discretisation/tuning.h"
#include "solver/equations/hair.h"

#include <cblas.h>
#include <string.h>

/* What Newton's method counts as 1. A coupling can have any size, and α its inverse. */
static Parameters units_at(const Theory *theory, double mass) {
    Parameters unit = {.value = {0}};
    for (int k = 0; k < theory->physics.n_parameters; k++)
        unit.value[k] = pow(mass, theory->physics.parameter[k].dimension);
    unit.strength /= theory_coupling_unit(theory);
    return unit;
}

Status system_init(System *system, const Theory *theory, Grid grid, Arena *arena) {
    const int n_free = theory->physics.n_parameters - (theory_tied_parameter(theory) != NO_INDEX);
    *system = (System){
        .theory = theory, .n_border = BORDER_STRENGTH + n_free, .unit = units_at(theory, 1)};
    for (int k = 1; k < n_free; k++) {
        const Target target = target_of_parameter(theory, k);
        system->conditions[BORDER_STRENGTH + k] = condition_fix(target.quantity, target.value);
    }
    const int n_fields = theory->physics.n_fields;
    Series *series = &system->state.series;
    TRY(series_init(series, grid, n_fields, arena));
    system->points = series_points(series);
    system->field_size = series_size(series);
    system->size = system->field_size + (size_t)system->n_border;
    system->jets = arena_reals(arena, JET_SIZE * system->field_size);
    system->functions = arena_alloc(arena, system->points, sizeof *system->functions);
    system->slopes = arena_reals(arena, (size_t)jacobian_row_size(theory) * system->field_size);
    return derivatives_init(&system->derivatives, series, arena);
}

void system_set_kerr(System *system, double spin) {
    kerr_fill(spin, &system->state.series);
    system->state.parameters = theory_at_kerr(system->theory, kerr_mass(spin));
    system->state.omega_h = kerr_omega_h(spin);
}

bool system_has_horizon_row(const System *system, int field) {
    return system->state.series.grid.scheme == SCHEME_UNIFORM ||
           system->theory->horizon[field] != HORIZON_REGULAR;
}

/* A field's values at the nodes, summed with these weights in x and in θ. */
static double weighted(const System *system, const double *values, int field, const double *in_x,
                       const double *in_theta) {
    const Derivatives *d = &system->derivatives;
    double row[AXIS_MAX_NODES];
    memset(row, 0, (size_t)d->ntheta * sizeof *row);
    dense_add_product(1, (size_t)d->nx, (size_t)d->ntheta, in_x,
                      values + (size_t)field * system->points, row);
    return cblas_ddot(d->ntheta, row, 1, in_theta, 1);
}

/* The part of the globals that is linear in the fields: a → −2(M − 2)/ρ, w → J/8ρ and ψ → Q/ρ. */
static Globals linear_globals(const System *system, const double *values) {
    const Derivatives *d = &system->derivatives;
    const Physics *physics = &system->theory->physics;
    Globals globals = {.mass = weighted(system, values, FIELD_F, d->infinity, d->mean_sin) / 2,
                       .angular_momentum = -8 * weighted(system, values, FIELD_OMEGA, d->infinity,
                                                         d->mean_sin_cubed)};
    for (int k = 0; FIELD_MATTER + k < physics->n_fields; k++)
        if (*physics->matter[k].charge &&
            !physics_is_massive(physics, &system->state.parameters, k))
            globals.charge[k] =
                -weighted(system, values, FIELD_MATTER + k, d->infinity, d->mean_sin);
    if (physics->n_fields > FIELD_MATTER)
        globals.pole = weighted(system, values, hair_field(system->theory), d->horizon[0], d->pole);
    if (physics->hair_on_horizon)
        globals.mean =
            weighted(system, values, hair_field(system->theory), d->horizon[0], d->mean_sin);
    return globals;
}

static Globals system_globals(const System *system) {
    Globals globals = linear_globals(system, system->state.series.values);
    globals.mass += 2;
    globals.omega_h = system->state.omega_h;
    globals.parameters = system->state.parameters;
    return globals;
}

Quantities system_quantities(const System *system) {
    const Globals globals = system_globals(system);
    return quantities_of(&system->theory->physics, &globals);
}

/* From a vector's border. */
static Parameters parameters_in(const System *system, const double *border) {
    Parameters parameters = {.value = {0}};
    for (int k = 0; BORDER_STRENGTH + k < system->n_border; k++)
        parameters.value[k] = border[BORDER_STRENGTH + k] * system->unit.value[k];
    const int tied = theory_tied_parameter(system->theory);
    if (tied != NO_INDEX)
        parameters.value[tied] =
            theory_tied_change(system->theory, &system->state.parameters, parameters.strength);
    return parameters;
}

Quantities system_change(const System *system, const double *vector) {
    Globals change = linear_globals(system, vector);
    change.omega_h = vector[system->field_size + BORDER_OMEGA_H];
    change.parameters = parameters_in(system, vector + system->field_size);
    return quantities_change(&system->theory->physics, &system->globals, &change);
}

static double horizon_value(HorizonCondition condition, double omega_h,
                            const Parameters *parameters) {
    if (condition >= HORIZON_PARAMETER)
        return parameters->value[condition - HORIZON_PARAMETER];
    return condition == HORIZON_OMEGA_H ? omega_h : 0;
}

/* The boundary conditions are linear, so this serves the residual and the Jacobian alike. */
static void boundary_rows(const System *system, const double *values, double omega_h,
                          const Parameters *parameters, double *rows) {
    const Derivatives *d = &system->derivatives;
    const size_t ntheta = (size_t)d->ntheta, last = system->points - ntheta;
    for (int k = 0; k < system->theory->physics.n_fields; k++) {
        memcpy(rows + last, values + last, ntheta * sizeof *rows);
        if (system_has_horizon_row(system, k)) {
            const HorizonCondition condition = system->theory->horizon[k];
            for (size_t j = 0; j < ntheta; j++)
                rows[j] = -horizon_value(condition, omega_h, parameters);
            dense_add_product(1, (size_t)d->nx, ntheta, d->horizon[condition == HORIZON_REGULAR],
                              values, rows);
        }
        values += system->points;
        rows += system->points;
    }
}

/* The Jacobian follows the residual at the same state, and need not evaluate the formulas again. */
static void couple(System *system, size_t node, KernelPoint *point) {
    const Physics *physics = &system->theory->physics;
    for (int k = 0; k < physics->n_functions; k++) {
        struct FunctionValues *last = &system->functions[node][k];
        const double psi = point->field[FIELD_MATTER + physics->function[k].matter].u;
        if (!last->is_set || last->psi != psi)
            formula_evaluate(&physics->function[k].formula, psi, last->F);
        last->is_set = true;
        last->psi = psi;
        memcpy(point->F[k], last->F, sizeof last->F);
    }
}

/* Runs one of the theory's kernels at every node where 0 < x < 1: results[output][point]. */
static void sweep(System *system, void (*kernel)(const KernelPoint *, double *), size_t outputs,
                  double *results) {
    const Series *series = &system->state.series;
    derivatives_apply(&system->derivatives, series->n_fields, series->values, system->jets);
    const size_t ntheta = (size_t)series->ntheta, step = system->field_size;
    double sine[AXIS_MAX_NODES], cosine[AXIS_MAX_NODES], out[MAX_JACOBIAN];
    for (size_t j = 0; j < ntheta; j++) {
        sine[j] = sin(series->axis[ALONG_THETA].nodes[j]);
        cosine[j] = cos(series->axis[ALONG_THETA].nodes[j]);
    }
    KernelPoint point = {.parameters = system->state.parameters};
    for (size_t i = series->grid.scheme == SCHEME_UNIFORM; i + 1 < (size_t)series->nx; i++)
        for (size_t j = 0; j < ntheta; j++) {
            const size_t p = i * ntheta + j;
            point.x = series->axis[ALONG_X].nodes[i];
            point.y = system->derivatives.one_minus_x[i];
            point.sin = sine[j];
            point.cos = cosine[j];
            for (size_t k = 0; k < (size_t)series->n_fields; k++) {
                const double *u = system->jets + k * system->points + p;
                point.field[k] =
                    (Jet){u[0], u[step], u[2 * step], u[3 * step], u[4 * step], u[5 * step]};
            }
            couple(system, p, &point);
            kernel(&point, out);
            for (size_t r = 0; r < outputs; r++)
                results[r * system->points + p] = out[r];
        }
}

void system_residual(System *system, double *residual) {
    State *state = &system->state;
    theory_tie(system->theory, &state->parameters);
    sweep(system, system->theory->residual, (size_t)state->series.n_fields, residual);
    boundary_rows(system, state->series.values, state->omega_h, &state->parameters, residual);
    double *past_hair = residual + (size_t)(hair_field(system->theory) + 1) * system->points;
    for (int j = 1; j <= state->series.ntheta && system->hair_at_infinity != 0; j++)
        past_hair[-j] -= system->hair_at_infinity;
    const Quantities quantities = system_quantities(system);
    for (size_t c = 0; c < (size_t)system->n_border; c++)
        residual[system->field_size + c] =
            quantities_dot(&system->conditions[c].weight, &quantities) -
            system->conditions[c].value;
}

void system_linearise(System *system) {
    const Physics *physics = &system->theory->physics;
    const size_t entries = (size_t)physics->n_fields * (size_t)jacobian_row_size(system->theory);
    sweep(system, system->theory->jacobian, entries, system->slopes);
    for (size_t r = 0; r < entries; r++) {
        const double *slope = system->slopes + r * system->points;
        size_t p = 0;
        while (p < system->points && slope[p] == 0)
            p++;
        system->present[r] = p < system->points;
    }
    system->globals = system_globals(system);
    system->unit = units_at(system->theory, system->globals.mass);
    system->unit.strength =
        fmax(system->unit.strength, fabs(system->state.parameters.strength) / MOST_STRENGTH_UNITS);
}

/* The kernel's derivatives by the parameters follow those by the last field. */
static void parameter_rows(const System *system, const Parameters *change, double *rows) {
    const Physics *physics = &system->theory->physics;
    memset(rows, 0, system->field_size * sizeof *rows);
    for (int k = 0; k < physics->n_fields; k++, rows += system->points)
        for (int p = 0; p < physics->n_parameters; p++) {
            const double *slope = system_slope(system, k, physics->n_fields, p);
            if (slope)
                cblas_daxpy((int)system->points, change->value[p], slope, 1, rows, 1);
        }
}

WIDE_IF_POSSIBLE static void add_products(size_t n, const double *restrict a,
                                          const double *restrict b, double *restrict sum) {
    for (size_t p = 0; p < n; p++)
        sum[p] += a[p] * b[p];
}

void system_apply(System *system, const double *vector, double *product) {
    const int n_fields = system->theory->physics.n_fields;
    const Parameters parameters = parameters_in(system, vector + system->field_size);
    derivatives_apply(&system->derivatives, n_fields, vector, system->jets);
    parameter_rows(system, &parameters, product);
    for (int k = 0; k < n_fields; k++)
        for (int l = 0; l < n_fields; l++)
            for (int entry = 0; entry < JET_SIZE; entry++) {
                const double *slope = system_slope(system, k, l, entry);
                if (slope)
                    add_products(system->points, slope,
                                 system->jets + (size_t)(entry * n_fields + l) * system->points,
                                 product + (size_t)k * system->points);
            }
    boundary_rows(system, vector, vector[system->field_size + BORDER_OMEGA_H], &parameters,
                  product);
    const Quantities change = system_change(system, vector);
    for (size_t c = 0; c < (size_t)system->n_border; c++)
        product[system->field_size + c] = quantities_dot(&system->conditions[c].weight, &change);
}

void system_border_column(const System *system, int border, double *column) {
    double moved[MAX_BORDER] = {0};
    moved[border] = 1;
    const Parameters parameters = parameters_in(system, moved);
    parameter_rows(system, &parameters, column);
    for (int k = 0; k < system->theory->physics.n_fields; k++, column += system->points)
        for (int j = 0; j < system->derivatives.ntheta && system_has_horizon_row(system, k); j++)
            column[j] =
                -horizon_value(system->theory->horizon[k], moved[BORDER_OMEGA_H], &parameters);
}

/* A parameter that a condition fixes takes that value exactly, free of rounding. */
static void snap(const System *system, Quantity quantity, double *parameter) {
    for (int c = 0; c < system->n_border; c++) {
        const Condition *condition = &system->conditions[c];
        if (condition->weight.value[quantity] == 1 &&
            quantities_dot(&condition->weight, &condition->weight) == 1 &&
            fabs(*parameter - condition->value) <=
                SNAP_DISTANCE * fmax(SNAP_LEAST_SCALE, fabs(condition->value)))
            *parameter = condition->value;
    }
}

void system_move(System *system, double scale, const double *vector) {
    State *state = &system->state;
    cblas_daxpy((int)system->field_size, scale, vector, 1, state->series.values, 1);
    state->omega_h += scale * vector[system->field_size + BORDER_OMEGA_H];
    snap(system, QUANTITY_OMEGA_H, &state->omega_h);
    const Parameters change = parameters_in(system, vector + system->field_size);
    for (int k = 0; k < system->theory->physics.n_parameters; k++) {
        state->parameters.value[k] += scale * change.value[k];
        snap(system, QUANTITY_STRENGTH + k, &state->parameters.value[k]);
    }
    theory_tie(system->theory, &state->parameters);
}
