#include "ringdown/modes/neighbourhood.h"

#include "ringdown/eigen/spectrum.h"

enum { ARNOLDI_STEPS = 24 };

/* The shift keeps this far from the guess, or the mode would drown its neighbours in rounding. */
static const double SHIFT_OFFSET = 1e-4;

/* A neighbour within this distance is close. */
static const double CLOSE_GAP = 0.03;

/* Other gauge constants are taken if they widen the gap by this factor, and leave the mode within
 * this share of the new gap from where it should be. */
static const double LEAST_WIDENING = 1.5, MOST_MOVE = 0.1;

static const Gauge SPARE_GAUGES[] = {{1.9, 2.6}, {1.1, 1.5}, {1.5, 2}};

double neighbourhood_gap(const Neighbourhood *near) {
    double gap = near->reach;
    for (int k = 0; k < near->neighbours; k++)
        gap = fmin(gap, cabs(near->offset[k]));
    return gap;
}

static Status pick(const Spectrum *spectrum, Mesh mesh, Complex guess, Neighbourhood *near,
                   Arena *arena) {
    if (spectrum->count == 0)
        return FAIL(STATUS_FAILED, "no eigenvalue converges near Momega = %.4f%+.4fi", creal(guess),
                    cimag(guess));
    const Eigenpair *pair = &spectrum->pair[0];
    const Complex omega = pair->omega;
    *near = (Neighbourhood){.mesh = mesh, .reach = spectrum->reach};
    for (int k = 1; k < spectrum->count && k <= MOST_NEIGHBOURS; k++) {
        near->offset[near->neighbours++] = spectrum->pair[k].omega - omega;
        if (k == MOST_NEIGHBOURS)
            near->reach = cabs(spectrum->pair[k].omega - guess);
    }
    near->reach = fmax(0, near->reach - cabs(omega - guess));
    return eigenpair_move(pair, pair->harmonics, pair->nodes, &near->pair, arena);
}

Status neighbourhood_find(const Background *background, Mesh mesh, Complex guess,
                          Neighbourhood *near, Arena *arena) {
    Arena scratch = {0};
    Pencil pencil;
    Spectrum spectrum;
    Status status = pencil_init(&pencil, background, mesh, &scratch);
    if (status == STATUS_OK)
        status = spectrum_near(&pencil, guess + SHIFT_OFFSET, ARNOLDI_STEPS, &spectrum, &scratch);
    if (status == STATUS_OK)
        status = pick(&spectrum, mesh, guess, near, arena);
    arena_free(&scratch);
    return status;
}

Status neighbourhood_widen(const Background *background, Complex omega, Neighbourhood *near,
                           Arena *arena) {
    const Mesh first = near->mesh;
    for (size_t k = 0; k < sizeof SPARE_GAUGES / sizeof *SPARE_GAUGES; k++) {
        const double gap = neighbourhood_gap(near);
        if (gap >= CLOSE_GAP || SPARE_GAUGES[k].k1 == first.gauge.k1)
            continue;
        Mesh mesh = first;
        mesh.gauge = SPARE_GAUGES[k];
        Neighbourhood other;
        const Status status = neighbourhood_find(background, mesh, omega, &other, arena);
        TRY(status_unless_failed(status));
        if (status == STATUS_OK && neighbourhood_gap(&other) > LEAST_WIDENING * gap &&
            cabs(other.pair.omega - omega) < MOST_MOVE * neighbourhood_gap(&other))
            *near = other;
    }
    return STATUS_OK;
}
