#include "atlas/fit/edge.h"

#include "atlas/fit/families.h"
#include "atlas/fit/tuning.h"

typedef struct {
    const Request *request;
    SolveLookup lookup;
    Domain *domain;
    Notes *notes;
    Families families;
} Search;

typedef struct {
    double least, most;
} Range;

/* A height above the onset, at a u. */
typedef double Height(const Domain *domain, double u);

static double bound_height(const Domain *domain, double u) {
    return curve_at(&domain->bound, u);
}

static double cap_height(const Domain *domain, double u) {
    return domain->most.alpha_m2 - curve_at(&domain->onset, u);
}

/* Of the height over a curve, across the spins. */
static Range ratio_range(const Domain *domain, Height *height, const Curve *curve) {
    Range range = {INFINITY, -INFINITY};
    for (int j = 0; j <= CURVE_SAMPLES; j++) {
        const double u = families_node_u(domain, CURVE_SAMPLES, j);
        const double ratio = height(domain, u) / curve_at(curve, u);
        range = (Range){fmin(range.least, ratio), fmax(range.most, ratio)};
    }
    return range;
}

static Curve constant(const Domain *domain, double value) {
    return (Curve){.scale = value, .even = domain->mirrored};
}

static bool has_one_spin(const Domain *domain) {
    return domain->most.spin == domain->least_spin;
}

/* To the lower end of its error bar. */
static double family_height(const Bound *bound) {
    return bound->value - bound->error - bound->onset;
}

/* The families' widest error bar, relative. */
static double bound_noise(const Families *families) {
    double noise = 0;
    for (const Bound *bound = families->bound; bound <= families->bound + families->order; bound++)
        noise = fmax(noise, bound->error / (bound->value - bound->onset));
    return noise;
}

static Status measure_bound(Search *search, int order) {
    double heights[CHEBYSHEV_MOST_TERMS];
    TRY(families_gather(search->domain, order, search->lookup, &search->families));
    for (int j = 0; j <= order; j++)
        heights[j] = family_height(&search->families.bound[j]);
    search->domain->bound = families_curve(search->domain, &search->families, heights);
    return STATUS_OK;
}

/* Whether the cap alone is the edge, even if the bound is wrong by twice its error. */
static bool is_far_above_cap(const Domain *domain) {
    return ratio_range(domain, cap_height, &domain->bound).most * exp(2 * domain->bound_error) <=
           DOMAIN_SHARE_OF_BOUND;
}

/* Its error is the distance from the curve of half the order, so it is generous. */
static Status find_bound(Search *search) {
    Domain *domain = search->domain;
    if (has_one_spin(domain))
        return measure_bound(search, 0);
    TRY(families_gather(domain, 2, search->lookup, &search->families));
    TRY(measure_bound(search, 1));
    for (int order = 2; order <= MOST_BOUND_ORDER; order *= 2) {
        const Curve coarse = domain->bound;
        TRY(measure_bound(search, order));
        const Range range = ratio_range(domain, bound_height, &coarse);
        domain->bound_error = fmax(log(range.most), -log(range.least));
        if (domain->bound_error <= fmax(BOUND_GOAL, bound_noise(&search->families)) ||
            is_far_above_cap(domain))
            break;
    }
    domain->bound.scale = exp(-domain->bound_error);
    return STATUS_OK;
}

/* Sets the onset and its error, and says whether more families would be of no use. The hair's error
 * is about the root of the onset's. */
static bool fit_onset(Search *search) {
    const Families *families = &search->families;
    const int order = families->order;
    double onsets[CHEBYSHEV_MOST_TERMS], noise = 0, most = 0;
    for (int j = 0; j <= order; j++) {
        onsets[j] = families->bound[j].onset;
        noise = fmax(noise, families->bound[j].onset_error);
        most = fmax(most, onsets[j]);
    }
    search->domain->onset = families_curve(search->domain, families, onsets);
    const double *terms = search->domain->onset.coefficients;
    const double tail = order > 0 ? fabs(terms[order]) + fabs(terms[order - 1]) : 0;
    search->domain->onset_error = noise + MISS_SAFETY * tail * most;
    const double goal = fmax(ONSET_GOAL, pow(search->request->tolerance, 2));
    return order == 0 || (order >= LEAST_ONSET_ORDER && tail <= fmax(goal, noise / most));
}

static Status find_onset(Search *search) {
    int order = has_one_spin(search->domain) ? 0 : FIRST_ONSET_ORDER;
    for (bool done = false; !done && order <= MOST_BOUND_ORDER; order *= 2) {
        TRY(families_gather(search->domain, order, search->lookup, &search->families));
        done = fit_onset(search);
    }
    return STATUS_OK;
}

/* The greatest height that the cap asks for, or a little if it lies below the onset. */
static double asked_height(const Domain *domain) {
    const Curve one = constant(domain, 1);
    const Range range = ratio_range(domain, cap_height, &one);
    return fmax(range.most, LEAST_ONSET_SHARE * (domain->most.alpha_m2 - range.most));
}

/* The series of so many samples' logarithms, cut off at this order. */
static Curve cut_series(const Domain *domain, const double *samples, int order) {
    Curve curve = {.scale = 1, .even = domain->mirrored, .order = order};
    for (int j = 0; j <= CHEBYSHEV_MOST_ORDER; j++)
        curve.coefficients[j] = log(samples[j]);
    chebyshev_transform(CHEBYSHEV_MOST_ORDER, 1, curve.coefficients);
    return curve;
}

/* Between two families the bound may jump anywhere, so it is taken to be the lower of them. */
static double between_families(const Families *families, const double *heights, double at) {
    int j = 0;
    while (j + 1 < families->order && families->at[j + 1] < at)
        j++;
    return families->order > 0 ? fmin(heights[j], heights[j + 1]) : heights[0];
}

/* A smooth curve beneath heights that may jump. Each round presses it down where it is too high. */
static void press_bound(Domain *domain, const Families *families, const double *heights) {
    double limit[CHEBYSHEV_MOST_TERMS], samples[CHEBYSHEV_MOST_TERMS], excess = 1;
    for (int j = 0; j <= CHEBYSHEV_MOST_ORDER; j++)
        samples[j] = limit[j] =
            between_families(families, heights, chebyshev_node(CHEBYSHEV_MOST_ORDER, j));
    for (int round = 0; round < PRESSING_ROUNDS; round++) {
        domain->bound = cut_series(domain, samples, families->order > 0 ? MOST_TOP_ORDER : 0);
        excess = 1;
        for (int j = 0; j <= CHEBYSHEV_MOST_ORDER; j++) {
            const double u = families_node_u(domain, CHEBYSHEV_MOST_ORDER, j);
            const double height = curve_at(&domain->bound, u);
            samples[j] = fmin(height, limit[j] * limit[j] / height);
            excess = fmax(excess, height / limit[j]);
        }
    }
    domain->bound.scale = 1 / excess;
    domain->bound_error = SOUNDNESS_GOAL;
}

/* Sets the family's height, up to the ceiling, and `cut` if holes below that are not sound. */
static Status sound_height(const Search *search, int j, double ceiling, double *height, bool *cut) {
    const Bound *bound = &search->families.bound[j];
    *height = fmin(ceiling, family_height(bound));
    const double tested = SOUNDNESS_REACH * *height;
    double sound = tested;
    TRY(families_lower_to_sound(search->lookup, (Place){bound->onset, search->families.spin[j]},
                                search->request->scalarizes ? SOUNDNESS_STEPS : 1, &sound));
    *cut |= sound < tested;
    *height = sound < tested ? sound : *height;
    return STATUS_OK;
}

static Status keep_to_sound_holes(Search *search) {
    Families *families = &search->families;
    if (families->order > MOST_SOUNDNESS_ORDER)
        TRY(families_gather(search->domain, MOST_SOUNDNESS_ORDER, search->lookup, families));
    const double ceiling = CEILING_FACTOR * asked_height(search->domain) / DOMAIN_SHARE_OF_BOUND;
    double heights[CHEBYSHEV_MOST_TERMS] = {0};
    bool cut = false;
    Status outcome = STATUS_OK;
    for (int j = 0; j <= families->order; j++)
        TRY(defer_pending(sound_height(search, j, ceiling, &heights[j], &cut), &outcome));
    TRY(outcome);
    if (cut || search->request->scalarizes)
        press_bound(search->domain, families, heights);
    if (cut && !is_far_above_cap(search->domain))
        notes_add(search->notes, "At some spins the edge keeps clear of holes that are not %s.",
                  search->request->n_modes > 0 ? "hyperbolic" : "elliptic");
    return STATUS_OK;
}

/* What the top must clear. With an onset that is never nothing, or the series would have no room.
 */
static double edge_height(const Domain *domain, double u) {
    return fmin(fmax(cap_height(domain, u), domain->least_height),
                DOMAIN_SHARE_OF_BOUND * bound_height(domain, u));
}

static double rounded_up(double value) {
    return TOP_ROUNDING * ceil(value / TOP_ROUNDING);
}

/* The curve with rounded terms, raised until it clears the edge. */
static Curve clear_of_edge(const Domain *domain, Curve top) {
    for (int k = 0; k <= top.order; k++)
        top.coefficients[k] = TOP_ROUNDING * round(top.coefficients[k] / TOP_ROUNDING);
    /* One step more covers what lies between the samples. */
    top.coefficients[0] +=
        rounded_up(log(ratio_range(domain, edge_height, &top).most)) + TOP_ROUNDING;
    return top;
}

static Curve smooth(const Domain *domain, Height *height, int order) {
    double samples[CHEBYSHEV_MOST_TERMS];
    for (int j = 0; j <= CHEBYSHEV_MOST_ORDER; j++)
        samples[j] = height(domain, families_node_u(domain, CHEBYSHEV_MOST_ORDER, j));
    return clear_of_edge(domain, cut_series(domain, samples, order));
}

/* Makes it the top, and says whether it is a good one. */
static bool try_top(Domain *domain, Curve top) {
    domain->top = top;
    domain->reach = rounded_up(1 / ratio_range(domain, bound_height, &top).least);
    return domain->reach <= TOP_GOOD_REACH &&
           ratio_range(domain, edge_height, &top).least * TOP_MOST_EXCESS >= 1;
}

static Status choose_top(Domain *domain) {
    const bool has_onset = domain_has_onset(domain);
    domain->least_height = has_onset ? LEAST_HEIGHT_SHARE * asked_height(domain) : 0;
    bool good = !has_onset && try_top(domain, constant(domain, domain->most.alpha_m2));
    for (int order = 0; !good && order <= MOST_TOP_ORDER; order++)
        good = try_top(domain, smooth(domain, edge_height, order));
    /* A bound that was pressed is smooth itself, and its holes were tested only so far. */
    if (domain->reach > (has_onset ? SOUNDNESS_REACH : TOP_MOST_REACH))
        try_top(domain, smooth(domain, bound_height, MOST_TOP_ORDER));
    if (domain->reach > TOP_MOST_REACH)
        return FAIL(STATUS_FAILED,
                    "the bound changes too abruptly with spin for a smooth curve to fit between it "
                    "and the edge: lower alpha_m2 or spin");
    return STATUS_OK;
}

static void note_stalls(const Search *search) {
    const Families *families = &search->families;
    for (const Bound *bound = families->bound; bound <= families->bound + families->order; bound++)
        if (bound->stalled && bound->onset + DOMAIN_SHARE_OF_BOUND * family_height(bound) <
                                  search->domain->most.alpha_m2)
            notes_add(search->notes, "The solver did not follow every family to its end, so the "
                                     "edge may lie further inside the bound than it need.");
}

Status edge_find(const Request *request, SolveLookup lookup, Domain *domain, Notes *notes) {
    Search search = {request, lookup, domain, notes, {0}};
    TRY(request->scalarizes ? find_onset(&search) : find_bound(&search));
    if (request->scalarizes || request->n_modes > 0)
        TRY(keep_to_sound_holes(&search));
    domain->bound_error += bound_noise(&search.families);
    note_stalls(&search);
    return choose_top(domain);
}
