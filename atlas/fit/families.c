#include "atlas/fit/families.h"

#include "atlas/fit/advice.h"
#include "atlas/fit/tuning.h"

#include <stdio.h>

double families_node_u(const Domain *domain, int order, double index) {
    const double node = chebyshev_node(order, index);
    return domain->mirrored ? sqrt((1 + node) / 2) : node;
}

static Status look_up(const Domain *domain, SolveLookup lookup, int j, double shift,
                      Families *families) {
    const int order = families->order;
    const double index = 2 * j < order ? j + shift : j - shift;
    families->at[j] = chebyshev_node(order, index);
    families->spin[j] = domain_spin(domain, families_node_u(domain, order, index));
    Bound *bound = &families->bound[j];
    TRY(lookup.bound(lookup.context, families->spin[j], bound));
    if (!(bound->value - bound->error > bound->onset))
        return FAIL(STATUS_FAILED, "the family at spin %g ends at once, at alpha_m2 = %g",
                    families->spin[j], bound->value);
    return STATUS_OK;
}

/* Next to the spins that have no hair, the onset runs off to infinity. */
static Status advise(const Domain *domain, const Families *families, bool *failed,
                     const char *cause) {
    Square squares[CHEBYSHEV_MOST_TERMS];
    double nearest = INFINITY;
    for (int j = 0; j <= families->order; j++)
        nearest = failed[j] ? nearest : fmin(nearest, families->bound[j].onset);
    for (int j = 0; j <= families->order; j++) {
        squares[j] = (Square){-1, families_node_u(domain, families->order, j)};
        failed[j] |= families->bound[j].onset > FAR_ONSET * fmax(nearest, domain->most.alpha_m2);
    }
    return advice_give(domain, (Trials){(size_t)families->order + 1, squares, failed, .share = 1},
                       cause);
}

Status families_gather(const Domain *domain, int order, SolveLookup lookup, Families *families) {
    *families = (Families){.order = order};
    bool failed[CHEBYSHEV_MOST_TERMS] = {0};
    char cause[STATUS_MESSAGE_SIZE] = "";
    Status outcome = STATUS_OK;
    for (int j = 0; j <= order; j++) {
        Status status = look_up(domain, lookup, j, 0, families);
        if (status == STATUS_FAILED && order > 0)
            status = look_up(domain, lookup, j, NODE_SHIFT, families);
        failed[j] = status == STATUS_FAILED || status == STATUS_NO_SOLUTION;
        if (failed[j])
            (void)snprintf(cause, sizeof cause, "%s", status_message());
        else
            TRY(defer_pending(status, &outcome));
    }
    TRY(outcome);
    return *cause ? advise(domain, families, failed, cause) : STATUS_OK;
}

Curve families_curve(const Domain *domain, const Families *families, const double *values) {
    Curve curve = {.scale = 1, .even = domain->mirrored, .order = families->order};
    for (int j = 0; j <= curve.order; j++)
        curve.coefficients[j] = log(values[j]);
    chebyshev_regrid(curve.order, families->at, 1, 1, curve.coefficients);
    chebyshev_transform(curve.order, 1, curve.coefficients);
    return curve;
}

/* Moves `good` or `bad` to this height. */
static Status probe(SolveLookup lookup, Place onset, double height, double *good, double *bad) {
    bool sound = false;
    TRY(lookup.is_sound(lookup.context, (Place){onset.alpha_m2 + height, onset.spin}, &sound));
    *(sound ? good : bad) = height;
    return STATUS_OK;
}

/* One hole at a time, since those beyond the first unsound one are slow to solve. */
Status families_lower_to_sound(SolveLookup lookup, Place onset, int steps, double *height) {
    double good = 0, bad = INFINITY;
    for (int k = 1; k <= steps && isinf(bad); k++)
        TRY(probe(lookup, onset, *height * k / steps, &good, &bad));
    if (isinf(bad))
        return STATUS_OK;
    for (int k = 0; k < MOST_BISECTIONS && bad - good > SOUNDNESS_GOAL * good; k++)
        TRY(probe(lookup, onset, (good + bad) / 2, &good, &bad));
    if (good == 0)
        return FAIL(STATUS_FAILED, "at spin %g no hole with hair is both solved and well posed",
                    onset.spin);
    *height = good;
    return STATUS_OK;
}
