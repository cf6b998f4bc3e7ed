#include "ringdown/modes/growing.h"

#include "ringdown/eigen/spectrum.h"
#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/modes/activity.h"
#include "ringdown/modes/mode.h"

#include <stdlib.h>

/* The least frequency keeps clear of the exact zero modes, which change the mass, spin or position
 * of the hole, and to which a coarse mesh gives either sign. */
static const SearchRange RANGE = {2, 6, 1e-3, 1, 1e-4};

/* The branch cut's eigenvalues crowd towards zero. A disc of radius 0.87|σ| about a shift σ at 45°
 * leaves them out, and covers the quadrant from 0.21|σ| to 1.21|σ|. */
static const double SHIFTS[] = {0.83, 0.14, 0.024, 0.0041}, DISC_SHARE = 0.87;

enum { NODES = 16, FIRST_ARNOLDI_STEPS = 32, MOST_ARNOLDI_STEPS = 256 };

/* On the coarse mesh, an eigenvalue is rejected at once if it violates the gauge by this much, or
 * moves with the gauge constants by this share of itself. Anything less is left to `converge`. */
static const double PLAIN_VIOLATION = 0.1, PLAIN_SHIFT = 0.05;

/* Eigenvalues of one mesh are the same if they agree to this share. Arnoldi's values at the rim of
 * a disc can be off by the second, until Newton's method has polished them. */
static const double SAME_SHARE = 1e-3, ROUGH_SHARE = 0.1;

typedef struct {
    Backgrounds hole;
    double tolerance;
    Observer observer;
    Growth *growth;
    Arena *arena;
    Complex seen[MOST_GROWING]; /* in the present sector */
    int n_seen, first_in_sector;
} Search;

static Status confirm(Search *search, Estimate *estimate) {
    if (estimate->gauge_violation > PLAIN_VIOLATION ||
        estimate->gauge_shift > PLAIN_SHIFT * cabs(estimate->pair.omega)) {
        estimate->fault = FAULT_SPURIOUS;
        return STATUS_OK;
    }
    const Status status = converge(&search->hole, (Goal){search->tolerance, INFINITY},
                                   search->observer, estimate, search->arena);
    return estimate->fault == FAULT_SPURIOUS ? STATUS_OK : status;
}

static bool is_seen(const Search *search, Complex omega) {
    for (int k = 0; k < search->n_seen; k++)
        if (cabs(omega - search->seen[k]) < SAME_SHARE * cabs(omega))
            return true;
    return false;
}

/* −ω̄ is a mode of −m, so the quadrant on the left belongs to that sector. */
static bool is_new_and_grows(const Search *search, const Estimate *estimate) {
    const Complex omega = estimate->pair.omega;
    const double error = total_error(estimate);
    for (int k = search->first_in_sector; k < search->growth->count; k++) {
        const Estimate *listed = &search->growth->mode[k].estimate;
        if (cabs(listed->pair.omega - omega) <= total_error(listed) + error)
            return false;
    }
    return cimag(omega) > error && creal(omega) > (estimate->mesh.sector.m < 0 ? error : -error);
}

static Status examine(Search *search, Estimate estimate) {
    Growth *growth = search->growth;
    const Sector sector = estimate.mesh.sector;
    TRY(converge_test_gauge(&search->hole, &estimate, search->arena));
    if (is_seen(search, estimate.pair.omega))
        return STATUS_OK;
    if (search->n_seen == MOST_GROWING || growth->count == MOST_GROWING)
        return FAIL(STATUS_FAILED, "more than %d eigenvalues grow", MOST_GROWING);
    search->seen[search->n_seen++] = estimate.pair.omega;
    TRY(confirm(search, &estimate));
    const bool spurious = estimate.fault == FAULT_SPURIOUS;
    growth->spurious += spurious;
    if (spurious || !is_new_and_grows(search, &estimate))
        return STATUS_OK;
    GrowingMode *mode = &growth->mode[growth->count++];
    *mode = (GrowingMode){backgrounds_static(&search->hole) ? sector.most_l : -1, sector.m,
                          .estimate = estimate};
    return radiation_measure(estimate.mesh.sector, &estimate.pair, &mode->radiation, search->arena);
}

static bool is_candidate(const Search *search, Complex omega) {
    const double size = cabs(omega);
    return !is_seen(search, omega) && creal(omega) > -ROUGH_SHARE * size &&
           cimag(omega) > RANGE.least_rate / 2 && size > 0.8 * RANGE.least_frequency &&
           size < 1.1 * RANGE.most_frequency;
}

static Status search_disc(Search *search, Pencil *pencil, double size, Arena *scratch) {
    Spectrum spectrum = {0};
    for (int steps = FIRST_ARNOLDI_STEPS; spectrum.reach < DISC_SHARE * size; steps *= 2) {
        if (steps > MOST_ARNOLDI_STEPS)
            return FAIL(STATUS_FAILED,
                        "the search is inconclusive: too many eigenvalues lie near |Momega| = %g",
                        size);
        TRY(spectrum_near(pencil, size * cexp(I * M_PI_4), steps, &spectrum, scratch));
    }
    for (const Eigenpair *pair = spectrum.pair; pair < spectrum.pair + spectrum.count; pair++) {
        if (!is_candidate(search, pair->omega))
            continue;
        const Status status = examine(search, (Estimate){.mesh = pencil->mesh, .pair = *pair});
        if (status == STATUS_FAILED)
            return FAIL(
                status,
                "the search is inconclusive, for a growing eigenvalue with m = %d near Momega "
                "= %.4f%+.4fi: %s",
                pencil->mesh.sector.m, creal(pair->omega), cimag(pair->omega), status_message());
        TRY(status);
    }
    return STATUS_OK;
}

/* A growing mode decays at infinity, so its contour stays on the real line. */
static Status search_sector(Search *search, Sector sector, double share) {
    const Mesh mesh = {sector, NODES, backgrounds_stretch(&search->hole), 0, USUAL_GAUGE};
    Arena scratch = {0};
    Pencil pencil;
    search->n_seen = 0;
    search->first_in_sector = search->growth->count;
    Status status = pencil_init(&pencil, &search->hole.background, mesh, &scratch);
    for (size_t k = 0; status == STATUS_OK && k < sizeof SHIFTS / sizeof *SHIFTS; k++) {
        status = activity_report(search->observer, (Activity){"searching", &mesh, share});
        if (status == STATUS_OK && pencil.size > 0)
            status = search_disc(search, &pencil, SHIFTS[k], &scratch);
    }
    arena_free(&scratch);
    return status;
}

static int by_falling_rate(const void *a, const void *b) {
    const double first = cimag(((const GrowingMode *)a)->estimate.pair.omega);
    const double second = cimag(((const GrowingMode *)b)->estimate.pair.omega);
    return (first < second) - (first > second);
}

Status ringdown_growing(const Solution *solution, double tolerance, Observer observer,
                        Growth *growth, Arena *arena) {
    TRY(ringdown_check_tolerance(tolerance));
    Search search = {
        .tolerance = tolerance, .observer = observer, .growth = growth, .arena = arena};
    TRY(backgrounds_init(&search.hole, solution, arena));
    TRY(hyperbolicity_check(&search.hole.background));
    growth->count = growth->spurious = 0;
    const bool by_l = backgrounds_static(&search.hole);
    const int most_l = RANGE.most_l, most_m = RANGE.most_m;
    growth->range = RANGE;
    growth->range.most_m = by_l ? most_l : most_m;
    const int sectors = 2 * (by_l ? most_l + 1 : 2 * most_m + 1);
    for (int k = 0; k < sectors; k++) {
        const int parity = k % 2 ? -1 : 1, l = k / 2, m = k / 2 - most_m;
        const Sector sector =
            by_l ? (Sector){0, parity, l, l, 0} : (Sector){m, parity, abs(m), most_l, 0};
        TRY(search_sector(&search, sector, (double)k / sectors));
    }
    qsort(growth->mode, (size_t)growth->count, sizeof *growth->mode, by_falling_rate);
    return STATUS_OK;
}
