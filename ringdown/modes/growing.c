#include "ringdown/modes/growing.h"

#include "ringdown/eigen/spectrum.h"
#include "ringdown/equations/hyperbolicity.h"
#include "ringdown/modes/activity.h"
#include "ringdown/modes/mode.h"

#include <stdlib.h>

/* The least frequency keeps clear of the exact zero modes, which change the mass, spin or position
 * of the hole, and to which a coarse mesh gives either sign. */
static const SearchRange RANGE = {2, 6, 1e-3, 1, 1e-4};

/* On a bald hole only the scalar is searched, since the metric's modes are Kerr's, of which none
 * grows. That has no zero modes to avoid, and is cheap. */
static const SearchRange BALD_RANGE = {2, 6, 1e-5, 1, 1e-5};

/* Spin and a strong coupling gather a bald hole's modes about its poles or its equator, and their
 * rates near an onset then need more harmonics. */
enum { DEGREES_PER_NARROWNESS = 4, BALD_MOST_L = 44 };

/* The branch cut's eigenvalues crowd towards zero. A disc of radius 0.87|σ| about a shift σ at 45°
 * leaves them out, and covers the quadrant from 0.21|σ| to 1.21|σ|. */
static const double FIRST_SHIFT = 0.83, DISC_SHARE = 0.87, DISC_INSIDE = 0.21, DISC_RATIO = 5.86;

/* A mode this near the top of the range suggests a faster one, so the range gains a disc. */
static const double NEAR_TOP = 0.3;

/* Below this μM the mesh spreads out with the scalar, by up to the second factor. */
static const double LIGHT_MASS = 0.4, MOST_SPREAD = 3;

/* A hole with fine structure gets half of its own nodes, up to what a dense LU can afford. */
enum { NODES = 16, MASSIVE_NODES = 22, BALD_NODES = 32, MOST_NODES = 24, MOST_STATIC_NODES = 48 };
enum { FIRST_ARNOLDI_STEPS = 32, MOST_ARNOLDI_STEPS = 256 };

/* An eigenvalue is rejected at once if it moves with the gauge constants by this share of itself,
 * on the coarse mesh and on one with half as many nodes again. Anything less is left to `converge`.
 */
static const double PLAIN_SHIFT = 0.05;

/* Eigenvalues of one mesh are the same if they agree to this share. Arnoldi's values at the rim of
 * a disc can be off by the second, until Newton's method has polished them. */
static const double SAME_SHARE = 1e-3, ROUGH_SHARE = 0.1;

typedef struct {
    Backgrounds hole;
    FarWaves waves;
    double tolerance;
    Observer observer;
    Growth *growth;
    Arena *arena;
    Complex seen[MOST_GROWING]; /* in the present sector */
    int n_seen;
    double least_frequency; /* what lies below has been searched, or is out of range */
} Search;

static bool moves_plainly(const Estimate *estimate) {
    return estimate->gauge_shift > PLAIN_SHIFT * cabs(estimate->pair.omega);
}

/* One that a finer mesh does not have at all is spurious too. */
static Status test_plainly(Search *search, Estimate *estimate) {
    if (!moves_plainly(estimate))
        return STATUS_OK;
    Estimate finer = *estimate;
    finer.mesh.nodes += finer.mesh.nodes / 2;
    const Status status = converge_test_gauge(&search->hole, &finer, search->arena);
    if (status == STATUS_OK && !moves_plainly(&finer))
        *estimate = finer;
    else
        estimate->fault = FAULT_SPURIOUS;
    return status_unless_failed(status);
}

/* Close to the regularity bound a true mode's frequency converges long before it meets the gauge
 * condition, so only its shift may condemn it. */
static Status confirm(Search *search, Estimate *estimate) {
    TRY(test_plainly(search, estimate));
    if (estimate->fault == FAULT_SPURIOUS)
        return STATUS_OK;
    if (search->waves.mass > 0)
        far_waves_fade(&search->hole.background, &estimate->mesh, &estimate->pair);
    const Goal goal = {search->tolerance, INFINITY, .may_violate_gauge = true};
    const Status status = converge(&search->hole, goal, search->observer, estimate, search->arena);
    return estimate->fault == FAULT_SPURIOUS ? STATUS_OK : status;
}

static bool is_seen(const Search *search, Complex omega) {
    for (int k = 0; k < search->n_seen; k++)
        if (cabs(omega - search->seen[k]) < SAME_SHARE * cabs(omega))
            return true;
    return false;
}

static bool is_same_sector(const Sector *a, const Sector *b) {
    return a->m == b->m && a->parity == b->parity && a->least_l == b->least_l;
}

/* −ω̄ is a mode of −m, so the quadrant on the left belongs to that sector. */
static bool is_new_and_grows(const Search *search, const Estimate *estimate) {
    const Complex omega = estimate->pair.omega;
    const double error = total_error(estimate);
    for (int k = 0; k < search->growth->count; k++) {
        const Estimate *listed = &search->growth->mode[k].estimate;
        if (is_same_sector(&listed->mesh.sector, &estimate->mesh.sector) &&
            cabs(listed->pair.omega - omega) <= total_error(listed) + error)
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
    return radiation_measure(&search->hole.background, search->waves, &estimate, &mode->radiation,
                             search->arena);
}

static bool is_candidate(const Search *search, Complex omega) {
    const SearchRange *range = &search->growth->range;
    const double size = cabs(omega);
    return !is_seen(search, omega) && creal(omega) > -ROUGH_SHARE * size &&
           cimag(omega) > range->least_rate / 2 && size > 0.8 * search->least_frequency &&
           size < 1.1 * range->most_frequency;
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

static void follow_fine_structure(const Backgrounds *hole, Mesh *mesh) {
    const int half = hole->background.state->series.nx / 2;
    const int most = backgrounds_static(hole) ? MOST_STATIC_NODES : MOST_NODES;
    mesh->nodes = half < most ? half : most;
    if (background_scalar_mass(&hole->background) == 0)
        mesh->stretch = fmin(mesh->stretch, backgrounds_close_stretch(hole));
}

/* A growing mode decays at infinity, so its contour stays on the real line. */
static Mesh search_mesh(const Search *search, Sector sector) {
    const Background *hole = &search->hole.background;
    Mesh mesh = {sector, NODES, backgrounds_stretch(&search->hole), .gauge = USUAL_GAUGE};
    if (search->waves.mass > 0) {
        mesh.nodes = MASSIVE_NODES;
        mesh.stretch *= fmax(1, fmin(MOST_SPREAD, sqrt(LIGHT_MASS / search->waves.mass)));
    }
    if (background_is_bald(hole)) {
        mesh.nodes = BALD_NODES;
        mesh.sector.only_scalar = true;
    } else if (hole->state && hole->state->series.nx > 2 * mesh.nodes) {
        follow_fine_structure(&search->hole, &mesh);
    }
    return mesh;
}

/* The discs, from the top of the range down to its foot. */
static Status search_sector(Search *search, Sector sector, double share) {
    const SearchRange *range = &search->growth->range;
    const Mesh mesh = search_mesh(search, sector);
    Arena scratch = {0};
    Pencil pencil;
    search->n_seen = 0;
    Status status = pencil_init(&pencil, &search->hole.background, mesh, &scratch);
    double size = FIRST_SHIFT * range->most_frequency;
    for (bool covered = false; status == STATUS_OK && !covered; size /= DISC_RATIO) {
        status = activity_report(search->observer, (Activity){"searching", &mesh, share});
        if (status == STATUS_OK && pencil.size > 0)
            status = search_disc(search, &pencil, size, &scratch);
        covered = DISC_INSIDE * size < search->least_frequency;
    }
    arena_free(&scratch);
    return status;
}

static int by_falling_rate(const void *a, const void *b) {
    const double first = cimag(((const GrowingMode *)a)->estimate.pair.omega);
    const double second = cimag(((const GrowingMode *)b)->estimate.pair.omega);
    return (first < second) - (first > second);
}

static Status search_range(Search *search) {
    Growth *growth = search->growth;
    const bool by_l = backgrounds_static(&search->hole);
    const int most_l = growth->range.most_l, most_m = growth->range.most_m;
    const int sectors = 2 * (by_l ? most_l + 1 : 2 * most_m + 1);
    for (int k = 0; k < sectors; k++) {
        const int l = k / 2, m = by_l ? 0 : k / 2 - most_m;
        const Sector sector = {m, k % 2 ? -1 : 1, by_l ? l : abs(m), .most_l = by_l ? l : most_l};
        TRY(search_sector(search, sector, (double)k / sectors));
    }
    qsort(growth->mode, (size_t)growth->count, sizeof *growth->mode, by_falling_rate);
    return STATUS_OK;
}

static SearchRange range_for(const Backgrounds *hole) {
    const Background *background = &hole->background;
    SearchRange range = background_is_bald(background) ? BALD_RANGE : RANGE;
    if (backgrounds_static(hole)) {
        range.most_m = range.most_l;
    } else if (background_is_bald(background)) {
        const Theory theory = hole_theory(background);
        const double strength =
            fabs(background_strength(background)) * theory_coupling_unit(&theory);
        const double narrowness =
            fabs(background->spin) * sqrt(strength) * sqrt(background->mass / 2);
        range.most_l =
            (int)fmin(BALD_MOST_L, range.most_l + DEGREES_PER_NARROWNESS * ceil(narrowness));
    }
    return range;
}

Status ringdown_growing(const Solution *solution, double tolerance, Observer observer,
                        Growth *growth, Arena *arena) {
    TRY(ringdown_check_tolerance(tolerance));
    Search search = {
        .tolerance = tolerance, .observer = observer, .growth = growth, .arena = arena};
    const Background *hole = &search.hole.background;
    TRY(backgrounds_init(&search.hole, solution, arena));
    TRY(hyperbolicity_check(hole));
    search.waves.mass = background_scalar_mass(hole);
    SearchRange *range = &growth->range;
    *range = range_for(&search.hole);
    growth->count = growth->spurious = 0;
    search.least_frequency = range->least_frequency;
    for (;; range->most_frequency *= DISC_RATIO) {
        TRY(search_range(&search));
        if (growth->count == 0 ||
            cabs(growth->mode->estimate.pair.omega) < NEAR_TOP * range->most_frequency)
            return STATUS_OK;
        search.least_frequency = range->most_frequency;
    }
}
