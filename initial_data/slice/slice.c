/* Making a slice: its table, its error and how deep it can be trusted. */
#include "initial_data/slice/slice.h"

#include "initial_data/slice/tuning.h"

const char *const SLICING_NAMES[] = {"puncture", "puncture-les", "ingoing", NULL};

SliceNumber slice_number(const Slice *slice, int index) {
    const SliceNumber numbers[SLICE_NUMBERS] = {{"horizon", slice->horizon},
                                                {"spin", slice->table.a},
                                                {"error", slice->error},
                                                [SLICE_NUMBER_DEPTH] = {"depth", slice->depth},
                                                {"depth_error", slice->depth_error}};
    return numbers[index];
}

Status slice_check_kind(Kind kind) {
    if (kind == KIND_PERTURBATIVE)
        return FAIL(STATUS_BAD_INPUT,
                    "a perturbative hole solves the constraints only to its order in alpha: for "
                    "initial data, solve the full equations");
    return STATUS_OK;
}

static Status check_theory(const Physics *physics) {
    if (physics->n_fields <= FIELD_MATTER + 1)
        return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT,
                "initial data hold the metric and one scalar, and %s has %d matter fields, among "
                "them %s and %s: its constraints would fail without them",
                physics->theory, physics->n_fields - FIELD_MATTER,
                physics_field_name(physics, physics->n_fields - 2),
                physics_field_name(physics, physics->n_fields - 1));
}

static double horizon_of(const SliceTable *table, Slicing slicing) {
    const double r = 1 + 2 * table->rho_h;
    return slicing == SLICING_PUNCTURE ? table->rho_h : slicing == SLICING_INGOING ? r : r / 4;
}

/* Infinite unless both are finite. Each number counts relative to its size if that is above 1,
 * and those of γ and K relative to γ's. */
static double distance(const InitialData *one, const InitialData *other) {
    const double size = fmax(1, one->gamma[1][1]);
    double largest = 0;
    for (int k = 0; k < INITIAL_DATA_NUMBERS; k++) {
        const double *a = (const double *)one + k, *b = (const double *)other + k;
        const double apart = fabs(*a - *b) / fmax(fabs(*a), a < &one->lapse ? size : 1);
        largest = isfinite(apart) ? fmax(largest, apart) : INFINITY;
    }
    return largest;
}

static double error_at(const Slice *fine, const Slice *coarse, double radius) {
    double error = 0;
    for (int j = 0; j < SAMPLED_ANGLES; j++) {
        double point[3];
        InitialData one, other;
        slice_point(fine, radius, M_PI_2 * j / (SAMPLED_ANGLES - 1), point);
        (void)slice_at(fine, point, &one);
        (void)slice_at(coarse, point, &other);
        error = fmax(error, distance(&one, &other));
    }
    return error;
}

static double error_outside(const Slice *fine, const Slice *coarse) {
    double error = LEAST_ERROR;
    for (int i = 0; i < SAMPLED_RADII; i++) {
        const double radius = fine->horizon / pow(cos(M_PI_2 * i / SAMPLED_RADII), 2);
        error = fmax(error, error_at(fine, coarse, radius));
    }
    return error;
}

static void find_depth(Slice *fine, const Slice *coarse) {
    const double allowed = fmax(TRUSTED_ERROR, ERROR_INSIDE_PER_OUTSIDE * fine->error);
    double trusted = 0;
    for (int step = 1; step <= DEEPEST * fine->horizon * DEPTH_STEPS_PER_MASS; step++) {
        const double depth = (double)step / DEPTH_STEPS_PER_MASS;
        if (error_at(fine, coarse, fine->horizon - depth) > allowed)
            break;
        trusted = depth;
    }
    fine->depth = trusted;
    fine->depth_error = DEPTH_ERROR_SAFETY * allowed;
}

Status slice_tables(const Artifact *hole, SliceTables *tables, Arena *arena) {
    TRY(slice_check_kind(hole->kind));
    TRY(check_theory(&hole->solution.physics));
    return table_fit(&hole->solution, tables, arena);
}

Status slice_from_tables(const SliceTables *tables, Slicing slicing, Slice *slice) {
    *slice = (Slice){.table = tables->fine,
                     .slicing = slicing,
                     .horizon = horizon_of(&tables->fine, slicing),
                     .depth = INFINITY};
    Slice coarse = *slice;
    coarse.table = tables->coarse;
    slice->error = slice->depth_error = error_outside(slice, &coarse);
    if (!isfinite(slice->error))
        return FAIL(STATUS_FAILED, "the %s slice of this hole is not spacelike everywhere",
                    SLICING_NAMES[slicing]);
    if (slicing == SLICING_INGOING)
        find_depth(slice, &coarse);
    return STATUS_OK;
}

Status slice_create(const Artifact *hole, Slicing slicing, Slice *slice, Arena *arena) {
    SliceTables tables;
    TRY(slice_tables(hole, &tables, arena));
    return slice_from_tables(&tables, slicing, slice);
}
