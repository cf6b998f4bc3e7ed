#include "atlas/model/atlas.h"

#include <string.h>

Source atlas_source(const char *observable) {
    if (!strcmp(observable, "alpha") || !strcmp(observable, "alpha_m2"))
        return SOURCE_ALPHA;
    if (!strcmp(observable, "spin") || !strcmp(observable, "angular_momentum"))
        return SOURCE_SPIN;
    return strcmp(observable, "mass") ? SOURCE_SERIES : SOURCE_ONE;
}

void atlas_sum_observables(const Atlas *atlas, Place place, double *values,
                           double *horizon_radius) {
    const Domain *domain = &atlas->domain;
    const Place read = {place.alpha_m2, domain_series_spin(domain, place.spin)};
    const double given[] = {
        [SOURCE_ALPHA] = read.alpha_m2, [SOURCE_SPIN] = read.spin, [SOURCE_ONE] = 1};
    const Square square = domain_to_square(domain, read);
    const double below_onset = fmin(0, place.alpha_m2 - curve_at(&domain->onset, square.u));
    double sums[1 + ATLAS_MOST_OBSERVABLES];
    chart_at(&atlas->chart, square, sums);
    *horizon_radius = sums[0];
    for (int k = 0; k < atlas->n_observables; k++) {
        const AtlasObservable *observable = &atlas->observables[k];
        const int column = read.spin < 0 ? observable->backward_column : observable->column;
        const double value = observable->source == SOURCE_SERIES
                                 ? sums[column] + observable->bald_slope * below_onset
                                 : given[observable->source];
        values[k] = observable->odd && read.spin != place.spin ? -value : value;
    }
}

void atlas_observables(const Atlas *atlas, Place place, double *values, double *horizon_radius) {
    if (domain_covers(&atlas->domain, place)) {
        atlas_sum_observables(atlas, place, values, horizon_radius);
        return;
    }
    for (int k = 0; k < atlas->n_observables; k++)
        values[k] = NAN;
    *horizon_radius = NAN;
}

const AtlasMode *atlas_find_mode(const Atlas *atlas, Label label) {
    for (const AtlasMode *mode = atlas->modes; mode < atlas->modes + atlas->n_modes; mode++)
        if (mode->label.type == label.type && mode->label.l == label.l &&
            mode->label.n == label.n &&
            (mode->label.m == label.m || (atlas->domain.mirrored && -mode->label.m == label.m)))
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
    if (isnan(edge) && !domain->mirrored)
        return FAIL(STATUS_BAD_INPUT, "spin = %.15g is outside the atlas, which has %.15g to %.15g",
                    place.spin, domain->least_spin, domain->most.spin);
    if (isnan(edge))
        return FAIL(STATUS_BAD_INPUT,
                    "spin = %.15g is outside the atlas, which has |spin| <= %.15g", place.spin,
                    domain->most.spin);
    return FAIL(STATUS_BAD_INPUT,
                "alpha_m2 = %.15g is outside the atlas, which at spin %.15g has 0 to %.15g",
                place.alpha_m2, place.spin, edge);
}
