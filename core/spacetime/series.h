/* Fields on a tensor-product grid, evaluated anywhere through the grid's basis. */
#ifndef BONNET_SERIES_H
#define BONNET_SERIES_H

#include "core/numerics/axis.h"
#include "core/spacetime/metric.h"

enum { GRID_MAX_ORDER = 26, GRID_MAX_POINTS = 100000 };

typedef struct {
    Scheme scheme;
    AxisSpec along[2]; /* by Direction */
} Grid;

/* By Scheme; ends with NULL. */
extern const char *const SCHEME_NAMES[];

typedef struct {
    Grid grid;
    Axis axis[2];
    int n_fields, nx, ntheta;
    double *values;       /* [field][x][θ] at the nodes */
    double *coefficients; /* the same shape; series_update derives them from the values */
} Series;

/* All zeros. */
Status series_init(Series *series, Grid grid, int n_fields, Arena *arena);
void series_update(Series *series);

/* The values are copied, and the coefficients derived afresh. */
Status series_copy(const Series *from, Series *to, Arena *arena);

static inline size_t series_points(const Series *series) {
    return (size_t)series->nx * (size_t)series->ntheta;
}

static inline size_t series_size(const Series *series) {
    return series_points(series) * (size_t)series->n_fields;
}

/* Sets the first n_fields jets. Thread-safe, and allocates nothing. */
void series_at(const Series *series, double x, double theta, Jet *jets);

/* The same at every pair of x and θ, much faster: jets[(i·ntheta + j)·n_fields + field]. */
Status series_sample(const Series *series, const double *x, int nx, const double *theta, int ntheta,
                     Jet *jets);

bool series_same_nodes(const Series *a, const Series *b);

/* Sets `to` from `from`, on whatever grids they have. Fields that `from` lacks stay as they are. */
Status series_interpolate(const Series *from, Series *to);

/* Reads the fields as the unknowns of metric.h. Keeps both pointers. */
Metric series_metric(const Series *series, const Physics *physics, Parameters parameters);

#endif
