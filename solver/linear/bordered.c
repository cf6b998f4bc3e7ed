#include "solver/linear/bordered.h"

#include "core/numerics/dense.h"
#include "solver/linear/tuning.h"

#include <cblas.h>
#include <string.h>

Status bordered_init(Bordered *bordered, System *system, Arena *arena) {
    *bordered = (Bordered){
        .system = system,
        .right = arena_reals(arena, system->size),
        .basis = arena_alloc_raw(arena, system->size * (GMRES_MAX_STEPS + 1), sizeof(double))};
    for (int b = 0; b < system->n_border; b++)
        bordered->response[b] = arena_reals(arena, system->size);
    return arena_status(arena);
}

void bordered_free(Bordered *bordered) {
    preconditioner_free(&bordered->preconditioner);
}

static void update_border(Bordered *bordered) {
    const System *system = bordered->system;
    for (size_t b = 0; b < (size_t)system->n_border; b++) {
        double *response = bordered->response[b];
        /* Ω_H enters only the boundary condition, so its response lasts as long as the factors. */
        if (bordered->fresh || b != BORDER_OMEGA_H) {
            system_border_column(system, (int)b, response);
            preconditioner_apply(&bordered->preconditioner, system, response);
            cblas_dscal((int)system->field_size, -1, response, 1);
            response[system->field_size + b] = 1;
        }
        bordered->effect[b] = system_change(system, response);
    }
}

static Status factorise(Bordered *bordered) {
    TRY(preconditioner_factorise(&bordered->preconditioner, bordered->system, !bordered->coupled));
    bordered->fresh = true;
    update_border(bordered);
    return STATUS_OK;
}

Status bordered_update(Bordered *bordered) {
    system_linearise(bordered->system);
    if (bordered->preconditioner.n_blocks == 0)
        return factorise(bordered);
    bordered->fresh = false;
    update_border(bordered);
    return STATUS_OK;
}

double bordered_scaled_residual(const Bordered *bordered, const double *residual) {
    double largest = 0;
    for (size_t i = 0; i < bordered->system->field_size; i++)
        largest = fmax(largest, fabs(residual[i] * bordered->preconditioner.row_scale[i]));
    return largest;
}

/* The determinant of the border's Schur complement, with `right` in place of one column. Cramer's
 * rule leaves an unknown that a condition holds at zero exactly there. */
static double schur_determinant(int n, const double *schur, int column, const double *right) {
    double entries[MAX_BORDER * MAX_BORDER];
    for (int c = 0; c < n; c++)
        for (int b = 0; b < n; b++)
            entries[c * n + b] = b == column ? right[c] : schur[c * n + b];
    return dense_determinant((size_t)n, entries);
}

void bordered_precondition(Bordered *bordered, double *vector) {
    const System *system = bordered->system;
    const int n = system->n_border;
    double *border = vector + system->field_size, right[MAX_BORDER], schur[MAX_BORDER * MAX_BORDER];
    memcpy(right, border, (size_t)n * sizeof *right);
    memset(border, 0, (size_t)n * sizeof *right);
    preconditioner_apply(&bordered->preconditioner, system, vector);
    const Quantities change = system_change(system, vector);
    for (int c = 0; c < n; c++) {
        const Quantities *weight = &system->conditions[c].weight;
        right[c] -= quantities_dot(weight, &change);
        for (int b = 0; b < n; b++)
            schur[c * n + b] = quantities_dot(weight, &bordered->effect[b]);
    }
    const double determinant = schur_determinant(n, schur, NO_INDEX, right);
    for (int b = 0; b < n; b++)
        cblas_daxpy((int)system->size, schur_determinant(n, schur, b, right) / determinant,
                    bordered->response[b], 1, vector, 1);
}

static void apply_preconditioned(void *context, const double *vector, double *product) {
    Bordered *bordered = context;
    system_apply(bordered->system, vector, product);
    bordered_precondition(bordered, product);
}

static double tightened(const System *system, double tolerance) {
    tolerance *= fmin(1, pow(WELL_CONDITIONED_MASS / system->globals.mass, 2));
    if (system->state.series.grid.scheme == SCHEME_UNIFORM)
        tolerance *= UNIFORM_TOLERANCE_FACTOR;
    return fmax(LEAST_GMRES_TOLERANCE, tolerance);
}

/* How long GMRES may go on before a better preconditioner is the cheaper way. */
static int patience(const Bordered *bordered, double tolerance) {
    const int per_digit = bordered->fresh ? SPLIT_STEPS_PER_DIGIT : STALE_STEPS_PER_DIGIT;
    return (int)fmin(GMRES_MAX_STEPS, ALLOWED_STEPS - per_digit * log10(tolerance));
}

Status bordered_solve(Bordered *bordered, double tolerance, double *vector) {
    const System *system = bordered->system;
    tolerance = tightened(system, tolerance);
    const LinearOperator matrix = {system->size, apply_preconditioned, bordered, bordered->basis};
    memcpy(bordered->right, vector, system->size * sizeof *vector);
    for (;;) {
        const bool best = bordered->fresh && bordered->preconditioner.n_blocks == 1;
        bordered_precondition(bordered, vector);
        const GmresResult result = gmres(
            &matrix, tolerance, best ? GMRES_MAX_STEPS : patience(bordered, tolerance), vector);
        if (result.reduction <= (best ? fmax(tolerance, USABLE_REDUCTION) : tolerance))
            return STATUS_OK;
        if (best)
            return FAIL(STATUS_FAILED, "the linear solver did not converge");
        bordered->coupled |= bordered->fresh;
        TRY(factorise(bordered));
        memcpy(vector, bordered->right, system->size * sizeof *vector);
    }
}
