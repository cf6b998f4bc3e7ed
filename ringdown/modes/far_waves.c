#include "ringdown/modes/far_waves.h"

/* The further the frequency lies below the real line, the further the contour must turn, at some
 * cost in convergence. In radians. */
static const double LEAST_TURN = 0.3, TURN_AT_ZERO = 0.07, TURN_PER_ANGLE = 0.68;

/* With a mass, the contour turns this far past the angle at which the waves begin to decay, if
 * there is room, and at least by the second. Beyond a right angle the hole's own exp(−μd) would
 * grow. */
static const double MARGIN = 0.55, LEAST_MARGIN = 0.1, MOST_TURN = 1.55;

/* With the full margin, the slower wave fades at this share of its wavenumber, and the mesh is
 * stretched by this factor. With less, it fades more gently and the mesh reaches further. */
static const double FADE_SHARE = 0.45, FADING_STRETCH = 1.75;

/* A heavy scalar needs no fade if its wave decays against the metric's, by this angle. */
static const double HEAVY_MARGIN = 0.3;

/* The near zone reaches so many masses, and at least so many radians of the longer wave. */
static const double LEAST_REACH = 6, REACH_IN_RADIANS = 2.3;

Complex far_waves_wavenumber(FarWaves waves, Complex omega) {
    if (waves.mass == 0)
        return omega;
    const Complex square = omega * omega - waves.mass * waves.mass;
    return waves.escapes ? csqrt(square) : I * csqrt(-square);
}

static void set_fade(FarWaves waves, Complex omega, Complex k, double margin, Mesh *mesh) {
    const double room = sqrt(margin / MARGIN);
    const Complex direction = cexp(I * mesh->turn), leading = waves.scalar_led ? k : omega;
    const double slower = fmin(cimag(omega * direction), cimag(k * direction));
    const double rate = FADE_SHARE * room * cabs(leading) + cimag(leading * direction) - slower;
    mesh->fade = (omega - leading + I * rate / direction) / omega;
    mesh->reach = fmax(LEAST_REACH, REACH_IN_RADIANS / fmin(cabs(omega), cabs(k)));
    mesh->stretch *= FADING_STRETCH / room;
}

double far_waves_plain_turn(Complex omega) {
    return fmax(LEAST_TURN, TURN_AT_ZERO + TURN_PER_ANGLE * fmin(fabs(carg(omega)), M_PI_2));
}

Status far_waves_suit(FarWaves waves, Complex omega, Mesh *mesh) {
    const Complex k = far_waves_wavenumber(waves, omega);
    mesh->turn = far_waves_plain_turn(omega);
    if (waves.mass == 0 || (!waves.escapes && carg(k - omega) + mesh->turn < M_PI - HEAVY_MARGIN))
        return STATUS_OK;
    const double least = fmax(0, -fmin(carg(omega), carg(k))), most = M_PI - carg(k);
    mesh->turn = fmin(fmin(least + MARGIN, (least + most) / 2), MOST_TURN);
    if (mesh->turn < least + LEAST_MARGIN)
        return FAIL(STATUS_FAILED,
                    "at Momega = %.4f%+.4fi and muM = %.4g, no contour lets both the scalar's wave "
                    "and the metric's decay",
                    creal(omega), cimag(omega), waves.mass);
    set_fade(waves, omega, k, mesh->turn - least, mesh);
    return STATUS_OK;
}

void far_waves_fade(const Background *hole, Mesh *mesh, Eigenpair *pair) {
    const double rate = FADE_SHARE * (cabs(pair->omega) + cimag(pair->omega));
    mesh->fade = I * rate / pair->omega;
    for (int i = 0; i < pair->nodes; i++) {
        const double s = gauss_node(i, pair->nodes);
        const double factor = exp(-rate * mesh_length(mesh, hole) / hole->mass * s / (1 - s));
        for (int a = 0; a < pair->harmonics; a++)
            pair->v[a * pair->nodes + i] *= factor;
    }
}
