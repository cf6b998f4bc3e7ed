#include "ringdown/kerr/leaver.h"

#include <math.h>
#include <stdlib.h>

/* In 2Mω. */
static const double ALLOWED_MISS = 0.02;

/* As a scalar's mass rises, k turns towards the negative imaginary axis, where the mode ends and
 * the continued fraction diverges. It is followed to this angle. */
static const double MOST_ANGLE = 1.45;

/* As in Leaver's paper, 2M = 1. */
typedef struct {
    Label label;
    double s, a, mu;
} Teukolsky;

typedef struct {
    double complex omega, separation;
} Root;

/* α_n c_{n+1} + β_n c_n + γ_n c_{n−1} = 0, each as the factors of 1, n and n². */
typedef struct {
    double complex alpha[3], beta[3], gamma[3];
} Recurrence;

static double complex at(const double complex p[3], double n) {
    return p[0] + n * (p[1] + n * p[2]);
}

/* Zero if the series converges. The root numbered `inversion` is the most stable one of it. */
static double complex mismatch(const Recurrence *r, int inversion, int depth) {
    double complex above = 0, below = 0;
    for (int n = depth; n > inversion; n--)
        above = at(r->alpha, n - 1) * at(r->gamma, n) / (at(r->beta, n) - above);
    for (int n = 0; n < inversion; n++)
        below = at(r->alpha, n) * at(r->gamma, n + 1) / (at(r->beta, n) - below);
    return at(r->beta, inversion) - above - below;
}

/* Of the wave at infinity. */
static double complex wavenumber(const Teukolsky *t, Root root) {
    return t->mu == 0 ? root.omega : csqrt(root.omega * root.omega - t->mu * t->mu);
}

/* Leaver's recurrence, as Dolan extended it to a massive scalar. Without a mass, u = k = ω. */
static double complex radial_mismatch(const Teukolsky *t, Root root) {
    const double s = t->s, a = t->a, b = sqrt(1 - 4 * a * a), m = t->label.m;
    const double complex w = root.omega, k = wavenumber(t, root), q = (w / 2 - a * m) / b;
    const double complex u = (w + k) * (w + k) / (4 * k);
    const double complex c0 = 1 - s - I * w - 2 * I * q;
    const double complex c1 = -4 + 4 * I * (u + q) + 2 * I * k * b;
    const double complex c2 = s + 3 - I * (4 * u - w + 2 * q);
    const double complex c3 = 2 * u * (w + k + b * k) - a * k * (a * k + 2 * m) - s - 1 +
                              I * (2 * u + b * k) - root.separation + (4 * u + 2 * I) * q;
    const double complex c4 = 2 * u * (w - 2 * u - 2 * q) - 2 * I * s * w;
    const Recurrence r = {{c0, c0 + 1, 1}, {c3, c1 + 2, -2}, {c4, c2 - 3, 1}};
    /* The tail that is left out counts as exp(−4 Re √(−2ikbn)), which this takes to rounding. */
    const double depth = pow(10 / creal(csqrt(-2 * I * k * b)), 2);
    return mismatch(&r, t->label.n, 100 + (int)fmin(depth, 1e5));
}

static double complex angular_mismatch(const Teukolsky *t, Root root) {
    enum { DEPTH = 60 };
    const double s = t->s, k1 = fabs(t->label.m - s) / 2, k = k1 + fabs(t->label.m + s) / 2;
    const double complex c = t->a * wavenumber(t, root);
    const Recurrence r = {
        {-2 * (2 * k1 + 1), -4 * (k1 + 1), -2},
        {k * (k + 1) - 2 * c * (2 * k1 + s + 1) - c * c - s * (s + 1) - root.separation,
         2 * k + 1 - 4 * c, 1},
        {2 * c * (k + s), 2 * c, 0}};
    return mismatch(&r, t->label.l - (int)k, DEPTH);
}

/* Newton's method, with differences for the slopes. */
static bool find_root(const Teukolsky *t, Root *root) {
    enum { MOST_STEPS = 20 };
    const double h = 1e-7, precision = 1e-10;
    for (int k = 0; k < MOST_STEPS; k++) {
        const Root by_omega = {root->omega + h, root->separation};
        const Root by_separation = {root->omega, root->separation + h};
        const double complex f = radial_mismatch(t, *root), g = angular_mismatch(t, *root);
        const double complex f1 = radial_mismatch(t, by_omega) - f;
        const double complex f2 = radial_mismatch(t, by_separation) - f;
        const double complex g1 = angular_mismatch(t, by_omega) - g;
        const double complex g2 = angular_mismatch(t, by_separation) - g;
        const double complex step = h * (f * g2 - g * f2) / (f1 * g2 - g1 * f2);
        root->omega -= step;
        root->separation -= h * (f1 * g - g1 * f) / (f1 * g2 - g1 * f2);
        if (cabs(step) < precision)
            return true;
    }
    return false;
}

/* Dolan and Ottewill's series in 1/(l + ½). Where n > l it overshoots, and is held to the known
 * pattern of overtones ¼ apart. */
static Root schwarzschild_guess(const Teukolsky *t) {
    const double l = t->label.l, L = l + 0.5, N = t->label.n + 0.5, beta = 1 - t->s * t->s;
    const double real = L + (beta / 3 - 5 * N * N / 36 - 115.0 / 432) / L;
    const double damping = N + N * (beta / 9 + 235 * N * N / 3888 - 1415.0 / 15552) / (L * L);
    return (Root){2 * fmax(real / sqrt(27), 0.08 + 0.1 * l) -
                      2 * I * fmin(damping / sqrt(27), 0.1 + t->label.n / 4.0 - 0.01 * l),
                  l * (l + 1) - t->s * (t->s + 1)};
}

/* Moves the equation along a path, and returns how far a root may be from its guess there. */
typedef double Path(Teukolsky *t, double place);

/* The steps are in arcsin χ, since the overtones close up as √(1 − χ²). */
static double along_spin(Teukolsky *t, double angle) {
    t->a = sin(angle) / 2;
    return ALLOWED_MISS * cos(angle);
}

static double along_mass(Teukolsky *t, double mu) {
    t->mu = mu;
    return ALLOWED_MISS * sqrt(1 - 4 * t->a * t->a);
}

static bool is_trapped(const Teukolsky *t, Root root) {
    return t->mu > 0 && carg(wavenumber(t, root)) < -MOST_ANGLE;
}

/* From 0 to `end`. */
static bool follow(Teukolsky *t, Path *path, double end, Root *root) {
    const double longest = 0.1, shortest = 1e-6;
    Root rate = {0};
    double place = 0, step = longest / 10;
    while (place < end && step > shortest && !is_trapped(t, *root)) {
        const double next = fmin(end, place + step), length = next - place;
        const Root guess = {root->omega + length * rate.omega,
                            root->separation + length * rate.separation};
        Root found = guess;
        const double allowed_miss = path(t, next);
        if (!find_root(t, &found) || cabs(found.omega - guess.omega) > allowed_miss) {
            step /= 2;
            continue;
        }
        rate = (Root){(found.omega - root->omega) / length,
                      (found.separation - root->separation) / length};
        *root = found;
        place = next;
        step = fmin(longest, 1.5 * step);
    }
    return place >= end;
}

Status leaver_frequency(Label label, double spin, double scalar_mass, double complex *omega) {
    Teukolsky t = {label, label.type == MODE_SCALAR ? 0 : -2, 0, 0};
    if (spin < 0)
        t.label.m = -label.m;
    Root root = schwarzschild_guess(&t);
    if (!find_root(&t, &root) || !follow(&t, along_spin, asin(fabs(spin)), &root))
        return FAIL(STATUS_FAILED, "Kerr's own mode could not be followed to spin %.6g", spin);
    /* A mode of m = 0 can pass behind the branch cut and come back. The continued fraction then
     * goes on along its mirror image, −ω̄. */
    if (label.m == 0 && creal(root.omega) < 0)
        root = (Root){-conj(root.omega), conj(root.separation)};
    if (label.type == MODE_SCALAR && !follow(&t, along_mass, 2 * scalar_mass, &root))
        return FAIL(STATUS_FAILED,
                    "the scalar is too heavy: even on Kerr this mode can be followed only to muM = "
                    "%.2f, where its wave barely travels. Polar and axial modes have no such limit",
                    t.mu / 2);
    *omega = root.omega / 2;
    return STATUS_OK;
}
