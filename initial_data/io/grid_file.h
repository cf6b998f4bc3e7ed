/* A slice on a cube of cells, in an HDF5 file. */
#ifndef BONNET_GRID_FILE_H
#define BONNET_GRID_FILE_H

#include "core/io/h5.h"
#include "initial_data/slice/slice.h"

/* 1024³ cells make a file of 206 GB, or 378 GB with the conformal variables. */
enum { CUBE_MOST_POINTS = 1024 };

typedef struct {
    double extent; /* each coordinate runs from −extent to extent */
    int points;    /* along each, at the centres of equal cells */
    bool conformal;
} Cube;

/* A member of InitialData, and the dataset [z][y][x] of that name. */
typedef struct {
    const char *name;
    size_t offset;
    int rank;
} Variable;

/* Those of this cube, or NULL past the last. */
const Variable *cube_variable(const Cube *cube, int index);
double cube_coordinate(const Cube *cube, int index);
double cube_bytes(const Cube *cube);

/* What the cells turned out to be. */
typedef struct {
    size_t excised;
    double nearest, furthest; /* the range of slice_radius over the others */
} Coverage;

/* Adds the coordinates and the variables to a file on disk, a few rows at a time. It stops once
 * `*stop` is not 0. */
Status grid_write(H5File *file, const Slice *slice, const Cube *cube, const volatile int *stop,
                  Coverage *coverage);

#endif
