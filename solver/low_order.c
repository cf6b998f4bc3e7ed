#include "solver/low_order.h"

#include <string.h>

/* One row's weights, as [field][step in x][step in θ]. */
typedef struct {
    double weight[MAX_FIELDS][3][3];
} Row;

static const int X_ORDER[JET_SIZE] = {0, 1, 0, 2, 1, 0}, THETA_ORDER[JET_SIZE] = {0, 0, 1, 0, 1, 2};

static void add_field(const System *system, int equation, int field, bool mixed, int i, int j,
                      Row *row) {
    const Derivatives *d = &system->derivatives;
    for (int entry = 0; entry < JET_SIZE; entry++) {
        const double *slope = system_slope(system, equation, field, entry);
        if (!slope || (entry == JET_XT && !mixed))
            continue;
        const double *radial = d->low_order[ALONG_X][i].weight[X_ORDER[entry]];
        const double *angular = d->low_order[ALONG_THETA][j].weight[THETA_ORDER[entry]];
        for (int a = 0; a < 3; a++)
            for (int b = 0; b < 3; b++)
                row->weight[field][a][b] += slope[i * d->ntheta + j] * radial[a] * angular[b];
    }
}

static Row row_at(const System *system, bool coupled, int equation, int i, int j) {
    const Derivatives *d = &system->derivatives;
    Row row = {0};
    if (i == d->nx - 1) {
        row.weight[equation][1][1] = 1;
    } else if (i == 0 && system_has_horizon_row(system, equation)) {
        const int derivative = system->theory->horizon[equation] == HORIZON_REGULAR;
        for (int a = 0; a < 3; a++)
            row.weight[equation][a][1] = d->horizon_low_order.weight[derivative][a];
    } else {
        for (int field = 0; field < system->theory->physics.n_fields; field++)
            if (coupled || field == equation)
                add_field(system, equation, field, coupled, i, j, &row);
    }
    return row;
}

/* Appends the row, scaled to a largest entry of 1, and returns that scale. */
static double append_row(const System *system, const Row *row, int index, SparseMatrix *matrix) {
    const int points = (int)system->points, ntheta = system->derivatives.ntheta;
    size_t end = matrix->start[index];
    double largest = 0;
    for (int field = 0; field < system->theory->physics.n_fields; field++)
        for (int a = 0; a < 3; a++)
            for (int b = 0; b < 3; b++) {
                const double weight = row->weight[field][a][b];
                if (weight == 0)
                    continue;
                matrix->column[end] = field * points + index % points + (a - 1) * ntheta + b - 1;
                matrix->value[end++] = weight;
                if (!(fabs(weight) <= largest))
                    largest = isfinite(weight) ? fabs(weight) : INFINITY;
            }
    for (size_t e = matrix->start[index]; e < end; e++)
        matrix->value[e] /= largest;
    matrix->start[index + 1] = end;
    return 1 / largest;
}

Status low_order_jacobian(const System *system, bool coupled, SparseMatrix *matrix,
                          double *row_scale, Arena *arena) {
    const int n_fields = system->theory->physics.n_fields;
    const size_t most = system->field_size * (size_t)(coupled ? 9 * n_fields : 5);
    *matrix = (SparseMatrix){.n = (int)system->field_size,
                             .start = arena_alloc(arena, system->field_size + 1, sizeof(size_t)),
                             .column = arena_alloc(arena, most, sizeof(int)),
                             .value = arena_reals(arena, most)};
    TRY(arena_status(arena));
    int index = 0;
    for (int equation = 0; equation < n_fields; equation++)
        for (int i = 0; i < system->derivatives.nx; i++)
            for (int j = 0; j < system->derivatives.ntheta; j++, index++) {
                const Row row = row_at(system, coupled, equation, i, j);
                row_scale[index] = append_row(system, &row, index, matrix);
                if (!isnormal(row_scale[index]))
                    return FAIL(STATUS_FAILED, "the Jacobian is not finite");
            }
    return STATUS_OK;
}

typedef struct {
    int low[2], high[2]; /* by Direction; `high` is excluded */
} Box;

/* Numbers the two halves of the box, then the line between them. */
static void dissect(Box box, int ntheta, int *rank, int *next) { /* NOLINT(misc-no-recursion) */
    const int height = box.high[0] - box.low[0], width = box.high[1] - box.low[1];
    if (height * width > 2 && height > 0 && width > 0) {
        const int d = width > height, middle = (box.low[d] + box.high[d]) / 2;
        Box before = box, after = box;
        before.high[d] = box.low[d] = middle;
        after.low[d] = box.high[d] = middle + 1;
        dissect(before, ntheta, rank, next);
        dissect(after, ntheta, rank, next);
    }
    for (int i = box.low[0]; i < box.high[0]; i++)
        for (int j = box.low[1]; j < box.high[1]; j++)
            rank[i * ntheta + j] = (*next)++;
}

void low_order_elimination(const System *system, bool coupled, int *order) {
    const Derivatives *d = &system->derivatives;
    const int n_fields = system->theory->physics.n_fields;
    int points = 0;
    dissect((Box){{0, 0}, {d->nx, d->ntheta}}, d->ntheta, order, &points);
    for (int field = n_fields - 1; field >= 0; field--)
        for (int p = 0; p < points; p++)
            order[field * points + p] =
                coupled ? order[p] * n_fields + field : field * points + order[p];
}
