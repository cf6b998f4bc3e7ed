#include "solver/discretisation/radial_nodes.h"

#include "solver/discretisation/tuning.h"

#include <cblas.h>
#include <math.h>

static RadialNodes along_ray(const Series *series, const double *ray, double least) {
    RadialNodes found = {0};
    for (size_t p = 0; p < series_points(series); p += (size_t)series->ntheta) {
        if (!(fabs(ray[p]) > least))
            continue;
        const int sign = ray[p] > 0 ? 1 : -1;
        found.fewest = found.most += sign == -found.outer_sign;
        found.outer_sign = sign;
    }
    return found;
}

RadialNodes radial_nodes_among(const Series *series, const double *values, double noise) {
    const double largest = fabs(values[cblas_idamax((int)series_points(series), values, 1)]);
    const double least = fmax(noise, LEAST_LOBE * largest);
    RadialNodes all = along_ray(series, values, least);
    for (int j = 1; j < series->ntheta; j++) {
        const RadialNodes ray = along_ray(series, values + j, least);
        if (ray.most > all.most || !all.outer_sign)
            all = (RadialNodes){ray.most, all.fewest, ray.outer_sign};
        if (ray.fewest < all.fewest)
            all.fewest = ray.fewest;
    }
    return all;
}

int radial_nodes_of_hair(const Series *series, const Physics *physics) {
    if (series->n_fields == FIELD_MATTER)
        return 0;
    double F[COUPLING_DERIVATIVES];
    physics_coupling(physics, 0, F);
    const RadialNodes nodes = radial_nodes(series, FIELD_MATTER + physics->hair, 0);
    return F[1] == 0 || nodes.fewest > 0 ? nodes.most : 0;
}
