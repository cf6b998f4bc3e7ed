#include "initial_data/io/grid_file.h"

#include <string.h>

/* The cells that are in memory at once: 3.5 MB of them. */
enum { SLAB_CELLS = 8192, MOST_COMPONENTS = 9 };

#define VARIABLE(name, rank)                                                                       \
    { #name, offsetof(InitialData, name), rank }
static const Variable VARIABLES[] = {
    VARIABLE(gamma, 2),   VARIABLE(K, 2),
    VARIABLE(lapse, 0),   VARIABLE(shift, 1),
    VARIABLE(psi, 0),     VARIABLE(pi, 0),
    VARIABLE(chi, 0),     VARIABLE(conformal_gamma, 2),
    VARIABLE(trace_K, 0), VARIABLE(conformal_A, 2),
};

const Variable *cube_variable(const Cube *cube, int index) {
    const bool exists = (size_t)index < sizeof VARIABLES / sizeof *VARIABLES &&
                        (cube->conformal || VARIABLES[index].offset < offsetof(InitialData, chi));
    return exists ? &VARIABLES[index] : NULL;
}

/* Exactly symmetric, and exactly 0 in the middle of an odd number. */
double cube_coordinate(const Cube *cube, int index) {
    return cube->extent * ((2.0 * index + 1 - cube->points) / cube->points);
}

double cube_bytes(const Cube *cube) {
    return pow(cube->points, 3) *
           (double)(cube->conformal ? sizeof(InitialData) : offsetof(InitialData, chi));
}

static Shape shape_of(const Variable *variable, size_t planes, size_t rows, size_t columns) {
    return (Shape){3 + variable->rank, {planes, rows, columns, 3, 3}};
}

/* Some rows of one plane. */
typedef struct {
    size_t plane, first_row, rows;
    InitialData *cells;
    double *values;
} Slab;

static void fill(const Slice *slice, const Cube *cube, Slab *slab, Coverage *coverage) {
    InitialData *cell = slab->cells;
    for (size_t row = slab->first_row; row < slab->first_row + slab->rows; row++)
        for (int column = 0; column < cube->points; column++) {
            const double point[] = {cube_coordinate(cube, column), cube_coordinate(cube, (int)row),
                                    cube_coordinate(cube, (int)slab->plane)};
            if (!slice_at(slice, point, cell++)) {
                coverage->excised++;
                continue;
            }
            const double radius = slice_radius(slice, point);
            coverage->nearest = fmin(coverage->nearest, radius);
            coverage->furthest = fmax(coverage->furthest, radius);
        }
}

static void put_slab(H5File *file, const Cube *cube, const Slab *slab) {
    const size_t start[H5_MAX_RANK] = {slab->plane, slab->first_row};
    const Variable *variable = NULL;
    for (int k = 0; (variable = cube_variable(cube, k)); k++) {
        const size_t components = shape_count(shape_of(variable, 1, 1, 1));
        for (size_t i = 0; i < slab->rows * (size_t)cube->points; i++)
            memcpy(slab->values + i * components, (const char *)&slab->cells[i] + variable->offset,
                   components * sizeof(double));
        h5_put_block(file, variable->name, start,
                     shape_of(variable, 1, slab->rows, (size_t)cube->points), slab->values);
    }
}

static void lay_out(H5File *file, const Cube *cube) {
    const size_t n = (size_t)cube->points;
    double coordinates[CUBE_MOST_POINTS];
    for (int i = 0; i < cube->points; i++)
        coordinates[i] = cube_coordinate(cube, i);
    for (const char *axis = "xyz"; *axis; axis++)
        h5_put_array(file, (char[]){*axis, 0}, (Shape){1, {n}}, coordinates);
    const Variable *variable = NULL;
    for (int k = 0; (variable = cube_variable(cube, k)); k++)
        h5_reserve_array(file, variable->name, shape_of(variable, n, n, n));
}

Status grid_write(H5File *file, const Slice *slice, const Cube *cube, const volatile int *stop,
                  Coverage *coverage) {
    Arena arena = {0};
    Slab slab = {.cells = arena_alloc(&arena, SLAB_CELLS, sizeof(InitialData)),
                 .values = arena_reals(&arena, (size_t)SLAB_CELLS * MOST_COMPONENTS)};
    if (file->status == STATUS_OK)
        file->status = arena_status(&arena);
    lay_out(file, cube);
    *coverage = (Coverage){.nearest = INFINITY};
    const size_t n = (size_t)cube->points, most_rows = SLAB_CELLS / n;
    for (slab.plane = 0; slab.plane < n; slab.plane++)
        for (slab.first_row = 0; slab.first_row < n && file->status == STATUS_OK && !*stop;
             slab.first_row += most_rows) {
            slab.rows = n - slab.first_row < most_rows ? n - slab.first_row : most_rows;
            fill(slice, cube, &slab, coverage);
            put_slab(file, cube, &slab);
        }
    arena_free(&arena);
    return *stop ? FAIL(STATUS_CANCELLED, "interrupted") : file->status;
}
