#include "solver/cli/kerr_recovery_file.h"

#include "core/spacetime/kerr.h"

#include <math.h>

enum { ANGLES = 33 };

/* values[field][metric][x][θ] */
static void tabulate(const Metric *metrics, size_t count, const Axis *x, const double *theta,
                     double *values) {
    const size_t points = (size_t)x->spec.n * ANGLES;
    for (size_t m = 0; m < count; m++)
        for (size_t p = 0; p < points; p++) {
            Jet fields[MAX_FIELDS];
            metric_fields(&metrics[m], x->nodes[p / ANGLES], theta[p % ANGLES], fields);
            for (size_t k = 0; k < FIELD_MATTER; k++)
                values[(k * count + m) * points + p] = fields[k].u;
        }
}

void kerr_recovery_write(H5File *file, const KerrRecovery *recovery, double kerr_spin,
                         Arena *arena) {
    const Axis *x = &recovery->iterates->axis[ALONG_X];
    const size_t count = (size_t)recovery->count, nx = (size_t)x->spec.n, points = nx * ANGLES;
    double *values = arena_reals(arena, FIELD_MATTER * (count + 1) * points);
    if (!values) {
        file->status = arena_status(arena);
        return;
    }
    double theta[ANGLES];
    for (int j = 0; j < ANGLES; j++)
        theta[j] = M_PI_2 * j / (ANGLES - 1);
    Metric metrics[RECOVERY_MOST_ITERATES + 1];
    const Physics *vacuum = (metrics[count] = kerr_metric(&kerr_spin)).physics;
    for (size_t m = 0; m < count; m++)
        metrics[m] = series_metric(&recovery->iterates[m], vacuum, (Parameters){0});
    tabulate(metrics, count + 1, x, theta, values);
    h5_put_array(file, "iterations/x", (Shape){1, {nx}}, x->nodes);
    h5_put_array(file, "iterations/theta", (Shape){1, {ANGLES}}, theta);
    for (int k = 0; k < FIELD_MATTER; k++, values += (count + 1) * points) {
        const char *name = physics_field_name(vacuum, k);
        h5_put_array(file, H5_PATH("iterations", name), (Shape){3, {count, nx, ANGLES}}, values);
        h5_put_array(file, H5_PATH("iterations/kerr", name), (Shape){2, {nx, ANGLES}},
                     values + count * points);
    }
}
