#include "atlas/fit/edge.h"

#include "atlas/fit/tuning.h"

/* An even curve has its nodes in 2u² − 1. */
static double node_u(const Curve *curve, int order, int index) {
    const double node = chebyshev_node(order, index);
    return curve->even ? sqrt((1 + node) / 2) : node;
}

/* How well the families fix the bound. */
typedef struct {
    double noise; /* their widest error bar, relative */
    bool stalled; /* one that sets the edge was not followed to its end */
} BoundQuality;

/* Through the lower end of each family's error bar. */
static Status measure_bound(Domain *domain, int order, SolveLookup lookup, BoundQuality *quality) {
    Curve *curve = &domain->bound;
    *curve = (Curve){.scale = 1, .even = domain->mirrored, .order = order};
    Status outcome = STATUS_OK;
    for (int j = 0; j <= order; j++) {
        const double spin = domain_spin(domain, node_u(curve, order, j));
        Bound bound = {1, 0, false};
        TRY(defer_pending(lookup.bound(lookup.context, spin, &bound), &outcome));
        if (!(bound.value - bound.error > 0))
            return FAIL(STATUS_FAILED, "the family at spin %g ends at once, at alpha_m2 = %g", spin,
                        bound.value);
        quality->stalled |=
            bound.stalled && DOMAIN_SHARE_OF_BOUND * bound.value < domain->most.alpha_m2;
        curve->coefficients[j] = log(bound.value - bound.error);
        quality->noise = fmax(quality->noise, bound.error / bound.value);
    }
    chebyshev_transform(order, 1, curve->coefficients);
    return outcome;
}

typedef struct {
    double least, most;
} Range;

/* Of a/b, over all spins. */
static Range ratio_range(const Curve *a, const Curve *b) {
    Range range = {INFINITY, 0};
    for (int j = 0; j <= CURVE_SAMPLES; j++) {
        const double u = node_u(a, CURVE_SAMPLES, j), ratio = curve_at(a, u) / curve_at(b, u);
        range = (Range){fmin(range.least, ratio), fmax(range.most, ratio)};
    }
    return range;
}

/* Whether the cap alone is the edge, even if the bound is wrong by twice its error. */
static bool is_far_above_cap(const Domain *domain, double error) {
    const Curve cap = {.scale = domain->most.alpha_m2, .even = domain->mirrored};
    return DOMAIN_SHARE_OF_BOUND * ratio_range(&domain->bound, &cap).least >= exp(2 * error);
}

/* Its error is the distance from the curve of half the order, so it is generous. */
static Status find_bound(Domain *domain, SolveLookup lookup, BoundQuality *quality) {
    if (domain->most.spin == domain->least_spin)
        return measure_bound(domain, 0, lookup, quality);
    Status outcome = STATUS_OK;
    TRY(defer_pending(measure_bound(domain, 1, lookup, quality), &outcome));
    for (int order = 2; order <= MOST_BOUND_ORDER; order *= 2) {
        const Curve coarse = domain->bound;
        TRY(measure_bound(domain, order, lookup, quality));
        const Range range = ratio_range(&domain->bound, &coarse);
        domain->bound_error = fmax(log(range.most), -log(range.least));
        if (domain->bound_error <= fmax(BOUND_GOAL, quality->noise) ||
            is_far_above_cap(domain, domain->bound_error))
            break;
    }
    domain->bound.scale = exp(-domain->bound_error);
    return STATUS_OK;
}

/* The edge over a curve. */
static Range edge_range(const Domain *domain, const Curve *curve) {
    Range range = {INFINITY, 0};
    for (int j = 0; j <= CURVE_SAMPLES; j++) {
        const double u = node_u(curve, CURVE_SAMPLES, j);
        const double ratio = domain_edge(domain, domain_spin(domain, u)) / curve_at(curve, u);
        range = (Range){fmin(range.least, ratio), fmax(range.most, ratio)};
    }
    return range;
}

static double rounded_up(double value) {
    return TOP_ROUNDING * ceil(value / TOP_ROUNDING);
}

/* The edge's own series, cut off at this order, and raised until it clears the edge. */
static Curve smooth_edge(const Domain *domain, int order) {
    Curve top = {.scale = 1, .even = domain->mirrored, .order = order};
    for (int j = 0; j <= CHEBYSHEV_MOST_ORDER; j++) {
        const double spin = domain_spin(domain, node_u(&top, CHEBYSHEV_MOST_ORDER, j));
        top.coefficients[j] = log(domain_edge(domain, spin));
    }
    chebyshev_transform(CHEBYSHEV_MOST_ORDER, 1, top.coefficients);
    for (int k = 0; k <= CHEBYSHEV_MOST_ORDER; k++)
        top.coefficients[k] = TOP_ROUNDING * round(top.coefficients[k] / TOP_ROUNDING);
    /* One step more covers what lies between the samples. */
    top.coefficients[0] += rounded_up(log(edge_range(domain, &top).most)) + TOP_ROUNDING;
    return top;
}

/* Makes it the top, and says whether it is a good one. */
static bool try_top(Domain *domain, Curve top) {
    domain->top = top;
    domain->reach = rounded_up(ratio_range(&top, &domain->bound).most);
    return domain->reach <= TOP_GOOD_REACH && edge_range(domain, &top).least * TOP_MOST_EXCESS >= 1;
}

static Status choose_top(Domain *domain) {
    bool good = try_top(domain, (Curve){.scale = domain->most.alpha_m2, .even = domain->mirrored});
    for (int order = 0; !good && order <= MOST_TOP_ORDER; order++)
        good = try_top(domain, smooth_edge(domain, order));
    if (domain->reach > TOP_MOST_REACH)
        return FAIL(STATUS_FAILED,
                    "the bound changes too abruptly with spin for a smooth curve to fit between it "
                    "and the edge: lower alpha_m2 or spin");
    return STATUS_OK;
}

Status edge_find(SolveLookup lookup, Domain *domain, Notes *notes) {
    BoundQuality quality = {0};
    TRY(find_bound(domain, lookup, &quality));
    domain->bound_error += quality.noise;
    if (quality.stalled)
        notes_add(notes, "The solver did not follow every family to its end, so the edge may lie "
                         "further inside the bound than it need.");
    return choose_top(domain);
}
