#include "atlas/model/atlas.h"

#include <string.h>

Source atlas_source(const char *observable) {
    if (!strcmp(observable, "alpha") || !strcmp(observable, "alpha_m2"))
        return SOURCE_ALPHA;
    if (!strcmp(observable, "spin") || !strcmp(observable, "angular_momentum"))
        return SOURCE_SPIN;
    return strcmp(observable, "mass") ? SOURCE_SERIES : SOURCE_ONE;
}

void atlas_observables(const Atlas *atlas, Place place, double *values, double *horizon_radius) {
    if (!domain_covers(&atlas->domain, place)) {
        for (int k = 0; k < atlas->n_observables; k++)
            values[k] = NAN;
        *horizon_radius = NAN;
        return;
    }
    const Place forward = {place.alpha_m2, fabs(place.spin)};
    const double given[] = {
        [SOURCE_ALPHA] = forward.alpha_m2, [SOURCE_SPIN] = forward.spin, [SOURCE_ONE] = 1};
    double sums[1 + ATLAS_MOST_OBSERVABLES];
    chart_at(&atlas->chart, domain_to_square(&atlas->domain, forward), sums);
    const double *next = sums;
    *horizon_radius = *next++;
    for (int k = 0; k < atlas->n_observables; k++) {
        const Source source = atlas->observables[k].source;
        const double value = source == SOURCE_SERIES ? *next++ : given[source];
        values[k] = atlas->observables[k].odd && place.spin < 0 ? -value : value;
    }
}

const AtlasMode *atlas_find_mode(const Atlas *atlas, Label label) {
    for (const AtlasMode *mode = atlas->modes; mode < atlas->modes + atlas->n_modes; mode++)
        if (mode->label.type == label.type && mode->label.l == label.l &&
            (mode->label.m == label.m || -mode->label.m == label.m) && mode->label.n == label.n)
            return mode;
    return NULL;
}

double complex atlas_frequency(const Atlas *atlas, const AtlasMode *mode, int m, Place place) {
    double parts[2] = {NAN, NAN};
    place.spin = m == mode->label.m ? place.spin : -place.spin;
    if (domain_covers(&atlas->domain, place))
        chart_at(&mode->chart, domain_to_square(&atlas->domain, place), parts);
    return parts[0] + I * parts[1];
}

Status atlas_require(const Atlas *atlas, Place place) {
    const Domain *domain = &atlas->domain;
    if (domain_covers(domain, place))
        return STATUS_OK;
    const double edge = domain_edge(domain, place.spin);
    if (isnan(edge))
        return FAIL(STATUS_BAD_INPUT,
                    "spin = %.15g is outside the atlas, which has |spin| <= %.15g", place.spin,
                    domain->most.spin);
    return FAIL(STATUS_BAD_INPUT,
                "alpha_m2 = %.15g is outside the atlas, which at spin %.15g has 0 to %.15g",
                place.alpha_m2, place.spin, edge);
}
