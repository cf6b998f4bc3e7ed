#include "ringdown/modes/growing.h"

#include "ringdown/eigen/spectrum.h"
#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/modes/activity.h"
#include "ringdown/modes/mode.h"

#include <cblas.h>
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

/* Eigenvalues from two discs are the same if they agree to this share. */
static const double SAME_SHARE = 1e-3;

typedef struct {
    Backgrounds hole;
    double tolerance;
    Observer observer;
    Growth *growth;
    Arena *arena;
    Complex seen[MOST_GROWING]; /* in the present sector */
    int n_seen;
} Search;

/* By the largest harmonic. One whose parity is not that of a scalar of its l is axial. */
static ModeType type_of(const Harmonics *harmonics, const Eigenpair *pair) {
    const int largest = (int)cblas_izamax(pair->harmonics * pair->nodes, pair->v, 1) / pair->nodes;
    const Harmonic *function = &harmonics->function[largest];
    const Label polar = {MODE_POLAR, function->l, harmonics->sector.m, 0};
    if (label_parity(polar) != harmonics->sector.parity)
        return MODE_AXIAL;
    /* No wave of the metric has l < 2. */
    return function->component == COMPONENT_PSI || function->l < 2 ? MODE_SCALAR : MODE_POLAR;
}

static Status confirm(Search *search, Estimate *estimate) {
    TRY(converge_test_gauge(&search->hole, estimate, search->arena));
    estimate->spurious = estimate->gauge_violation > PLAIN_VIOLATION ||
                         estimate->gauge_shift > PLAIN_SHIFT * cabs(estimate->pair.omega);
    if (estimate->spurious)
        return STATUS_OK;
    const Status status =
        converge(&search->hole, search->tolerance, search->observer, estimate, search->arena);
    return estimate->spurious ? STATUS_OK : status;
}

static Status examine(Search *search, const Pencil *pencil, const Eigenpair *pair) {
    Growth *growth = search->growth;
    const Sector *sector = &pencil->mesh.sector;
    Estimate estimate = {.mesh = pencil->mesh, .pair = *pair};
    const Status status = confirm(search, &estimate);
    if (status == STATUS_FAILED)
        return FAIL(status,
                    "the search is inconclusive, for a growing eigenvalue with m = %d near Momega "
                    "= %.4f%+.4fi: %s",
                    sector->m, creal(pair->omega), cimag(pair->omega), status_message());
    TRY(status);
    growth->spurious += estimate.spurious;
    if (estimate.spurious || cimag(estimate.pair.omega) <= total_error(&estimate))
        return STATUS_OK;
    growth->mode[growth->count++] =
        (GrowingMode){type_of(&pencil->harmonics, pair),
                      backgrounds_static(&search->hole) ? sector->most_l : -1, sector->m, estimate};
    return STATUS_OK;
}

static bool is_candidate(const Search *search, int m, Complex omega) {
    const double size = cabs(omega), slack = SAME_SHARE * size;
    for (int k = 0; k < search->n_seen; k++)
        if (cabs(omega - search->seen[k]) < slack)
            return false;
    /* −ω̄ is a mode of −m, so the other quadrant belongs to that sector. */
    return creal(omega) > (m < 0 ? slack : -slack) && cimag(omega) > RANGE.least_rate / 2 &&
           size > 0.8 * RANGE.least_frequency && size < 1.1 * RANGE.most_frequency;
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
        if (!is_candidate(search, pencil->mesh.sector.m, pair->omega))
            continue;
        if (search->n_seen == MOST_GROWING || search->growth->count == MOST_GROWING)
            return FAIL(STATUS_FAILED, "more than %d eigenvalues grow", MOST_GROWING);
        search->seen[search->n_seen++] = pair->omega;
        TRY(examine(search, pencil, pair));
    }
    return STATUS_OK;
}

/* A growing mode decays at infinity, so its path stays on the real line. */
static Status search_sector(Search *search, Sector sector, double share) {
    const Mesh mesh = {sector, NODES, backgrounds_stretch(&search->hole), 0};
    Arena scratch = {0};
    Pencil pencil;
    search->n_seen = 0;
    Status status = pencil_init(&pencil, &search->hole.background, USUAL_GAUGE, mesh, &scratch);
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
            by_l ? (Sector){0, parity, l, l} : (Sector){m, parity, abs(m), most_l};
        TRY(search_sector(&search, sector, (double)k / sectors));
    }
    qsort(growth->mode, (size_t)growth->count, sizeof *growth->mode, by_falling_rate);
    return STATUS_OK;
}
