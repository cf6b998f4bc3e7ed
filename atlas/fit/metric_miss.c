#include "atlas/fit/metric_miss.h"

#include "core/spacetime/components.h"

/* The error is a sum of many small terms, and peaks at the ends, which these include. */
enum { RADII = 24, ANGLES = 5 };
enum { RADIUS = 1, THETA = 2 };

typedef struct {
    double g[4][4], dg[4][4][4];
} Components;

/* A point where there is no metric must not pass for a perfect one. */
static void take(double *largest, double value, double expected, double least_size) {
    const double miss = fabs(value - expected) / fmax(least_size, fabs(expected));
    *largest = isnan(miss) ? INFINITY : fmax(*largest, miss);
}

/* `unit` is the unit of length over ρ_H, and ρ is in that unit. Each angle carries a length. */
static Components components_in(const Metric *metric, double mass, double unit, double rho,
                                double theta) {
    Components found;
    (void)components_at(metric, mass, fmax(1, rho * unit), theta, found.g, found.dg);
    for (int mu = 0; mu < 4; mu++)
        for (int nu = 0; nu < 4; nu++) {
            const double scale = (mu < THETA ? 1 : unit) * (nu < THETA ? 1 : unit);
            found.g[mu][nu] /= scale;
            found.dg[RADIUS][mu][nu] *= unit / scale;
            found.dg[THETA][mu][nu] /= scale;
        }
    return found;
}

static void compare(const Components *fitted, const Components *solved, MetricMiss *miss) {
    for (int mu = 0; mu < 4; mu++)
        for (int nu = mu; nu < 4; nu++) {
            take(&miss->metric, fitted->g[mu][nu], solved->g[mu][nu], 1);
            for (int a = RADIUS; a <= THETA; a++)
                take(&miss->derivatives, fitted->dg[a][mu][nu], solved->dg[a][mu][nu],
                     fmax(1, fabs(solved->g[mu][nu])));
        }
}

static void compare_at(const Metric *metric, double mass, const Sample *sample, double x,
                       double theta, MetricMiss *miss) {
    double fields[2][MAX_FIELDS];
    components_fields(metric, x, theta, fields[0]);
    components_fields(&sample->metric, x, theta, fields[1]);
    for (int k = 0; k < metric->physics->n_fields; k++)
        take(&miss->metric, fields[0][k], fields[1][k], 1);
    const double rho = 1 / (1 - x);
    Components fitted = components_in(metric, mass, 1, rho, theta);
    Components solved = components_in(&sample->metric, sample->mass, 1, rho, theta);
    MetricMiss by_horizon = *miss;
    compare(&fitted, &solved, &by_horizon);
    miss->metric = by_horizon.metric;
    const double by_mass = rho / fmin(mass, sample->mass);
    fitted = components_in(metric, mass, mass, by_mass, theta);
    solved = components_in(&sample->metric, sample->mass, sample->mass, by_mass, theta);
    compare(&fitted, &solved, miss);
}

Status metric_miss(const Atlas *atlas, Place place, const Sample *sample, MetricMiss *miss) {
    const Domain *domain = &atlas->domain;
    double observables[ATLAS_MOST_OBSERVABLES], horizon_radius = 0;
    atlas_sum_observables(atlas, place, observables, &horizon_radius);
    Arena arena = {0};
    Series series;
    const Status status = field_table_at(&atlas->fields, domain_to_square(domain, place),
                                         place.spin, &series, &arena);
    const Metric metric = series_metric(&series, &atlas->physics, sample->metric.parameters);
    *miss = (MetricMiss){0};
    for (int i = 0; status == STATUS_OK && i < RADII; i++)
        for (int j = 0; j < ANGLES; j++)
            compare_at(&metric, 1 / horizon_radius, sample,
                       axis_point(&series.axis[ALONG_X], (double)i / RADII),
                       M_PI_2 * j / (ANGLES - 1), miss);
    arena_free(&arena);
    return status;
}
