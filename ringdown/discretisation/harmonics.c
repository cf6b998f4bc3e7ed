#include "ringdown/discretisation/harmonics.h"

#include "core/base/jet.h"
#include "core/numerics/quadrature.h"

#include <stdlib.h>

/* P_n^(a,b)(y), by its recurrence. */
static Jet jacobi(int n, double a, double b, Jet y) {
    Jet before = {.u = 1}, now = jet_affine((a + b + 2) / 2, y, (a - b) / 2);
    for (int k = 2; k <= n; k++) {
        const double c = 2 * k + a + b, divisor = 2 * k * (k + a + b) * (c - 2);
        const Jet gain = jet_affine((c - 1) * c * (c - 2), y, (c - 1) * (a * a - b * b));
        const Jet lag = jet_scale(2 * (k + a - 1) * (k + b - 1) * c, before);
        before = now;
        now = jet_scale(1 / divisor, jet_sub(jet_mul(gain, now), lag));
    }
    return n == 0 ? before : now;
}

/* Wigner's d^l_mk, up to its norm. */
static Jet wigner(int l, int m, int k, Jet theta) {
    const int a = abs(m - k), b = abs(m + k);
    const Jet half = jet_scale(0.5, theta);
    const Jet poles = jet_exp(
        jet_add(jet_scale(a, jet_log(jet_sin(half))), jet_scale(b, jet_log(jet_cos(half)))));
    return jet_mul(poles, jacobi(l - (a + b) / 2, a, b, jet_cos(theta)));
}

/* The sum of a pair has the spin weight k, and reflection turns it into their difference. */
static void tabulate(const Harmonics *harmonics, Harmonic *function) {
    const Sector *sector = &harmonics->sector;
    const int k = COMPONENT[function->component].spin;
    const int sign = k % 2 ? -sector->parity : sector->parity;
    double norm = 0;
    Jet part[MOST_ANGLES][2];
    for (int j = 0; j < harmonics->angles; j++) {
        const Jet theta = jet_theta(harmonics->theta[j]);
        const Jet sum = wigner(function->l, sector->m, k, theta);
        const Jet difference =
            jet_scale(sign, wigner(function->l, sector->m, k, jet_affine(-1, theta, M_PI)));
        part[j][0] = jet_add(sum, difference);
        part[j][1] = jet_sub(sum, difference);
        norm += harmonics->weight[j] * (pow(part[j][0].u, 2) + pow(part[j][1].u, 2));
    }
    for (int j = 0; j < harmonics->angles; j++)
        for (int p = 0; p < function->parts; p++) {
            const Jet value = jet_scale(1 / sqrt(norm), part[j][p]);
            function->at[j][p][0] = value.u;
            function->at[j][p][1] = value.t;
            function->at[j][p][2] = value.tt;
        }
}

/* Exact for the product of any two of the functions, with some to spare for the equations. */
static void set_angles(Harmonics *harmonics) {
    const int exact = harmonics->sector.most_l / 2 + 2;
    const int n = harmonics->angles =
        (int)fmin(MOST_ANGLES, fmax(exact, harmonics->sector.least_angles));
    double y[2 * MOST_ANGLES], weight[2 * MOST_ANGLES];
    quadrature_gauss(2 * n, -1, 1, y, weight);
    for (int j = 0; j < n; j++) {
        harmonics->theta[j] = acos(fabs(y[2 * n - 1 - j]));
        harmonics->weight[j] = weight[2 * n - 1 - j];
    }
}

static bool belongs(const Sector *sector, int l, const Component *component) {
    if (component->imaginary || l < component->spin)
        return false;
    if (sector->only_scalar && component != &COMPONENT[COMPONENT_PSI])
        return false;
    return component->spin > 0 || ((l + sector->m) % 2 ? -1 : 1) == sector->parity;
}

Status harmonics_init(Harmonics *harmonics, Sector sector, Arena *arena) {
    *harmonics = (Harmonics){.sector = sector};
    set_angles(harmonics);
    const size_t degrees = (size_t)(sector.most_l - sector.least_l) + 1;
    harmonics->function = arena_alloc(arena, degrees * COMPONENTS, sizeof(Harmonic));
    TRY(arena_status(arena));
    for (int l = sector.least_l; l <= sector.most_l; l++)
        for (int k = 0; k < COMPONENTS; k++) {
            if (!belongs(&sector, l, &COMPONENT[k]))
                continue;
            Harmonic *function = &harmonics->function[harmonics->count++];
            *function = (Harmonic){.l = l, .component = k, .parts = COMPONENT[k].spin ? 2 : 1};
            tabulate(harmonics, function);
        }
    return STATUS_OK;
}

int harmonics_below(const Harmonics *harmonics, int l) {
    int count = 0;
    while (count < harmonics->count && harmonics->function[count].l < l)
        count++;
    return count;
}
