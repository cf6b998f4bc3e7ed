#include "solver/equations/hair.h"

#include "core/spacetime/kerr.h"

#include <string.h>

/* A term that vanishes at a point where nothing else is special vanishes everywhere. */
static const double PROBE_X = 0.4, PROBE_THETA = 1, PROBE_SIZE = 0.3, PROBE_MASS = 2;
/* Two terms are the same if they differ by this share. */
static const double ROUNDING = 1e-12;
/* Evenness is tried from this value, beyond any hole's, down by a ratio that no period fits. */
static const double EVEN_WIDEST = 8, EVEN_RATIO = 0.83;
enum { EVEN_SAMPLES = 64 };
/* The kernel divides by x, so it is taken just off the horizon. */
static const double NEAR_HORIZON = 1e-4;

/* A bald point that solves nothing. At a `strength` of 0 it has no other matter either. */
static KernelPoint probe(const Theory *theory, double strength) {
    double entries[MAX_FIELDS * JET_SIZE] = {0};
    const int n_fields = strength == 0 ? FIELD_MATTER : theory->physics.n_fields;
    for (int i = 0; i < n_fields * JET_SIZE; i++)
        if (i / JET_SIZE != hair_field(theory))
            entries[i] = PROBE_SIZE * (i % 7 - 2.6) / (3 + i % 5);
    Jet fields[MAX_FIELDS];
    memcpy(fields, entries, sizeof fields);
    Parameters parameters = theory_at_kerr(theory, PROBE_MASS);
    parameters.strength = strength * PROBE_SIZE / theory_coupling_unit(theory);
    return theory_point(theory, parameters, PROBE_X, PROBE_THETA, fields);
}

static double source(const Theory *theory, const KernelPoint *point) {
    double residual[MAX_FIELDS];
    theory->residual(point, residual);
    return residual[hair_field(theory)];
}

/* The coefficient of the hair in its own equation, over that of its second derivative. */
static double linear_term(const Theory *theory, KernelPoint point) {
    double slopes[MAX_JACOBIAN];
    theory->jacobian(&point, slopes);
    const double *own = slopes + hair_field(theory) * (jacobian_row_size(theory) + JET_SIZE);
    return own[JET_U] / own[JET_XX];
}

static bool is_same(double a, double b) {
    return fabs(a - b) <= ROUNDING * fabs(a);
}

HairOrigin hair_origin(const Theory *theory) {
    if (theory->physics.n_fields == FIELD_MATTER)
        return HAIR_DETACHED;
    const KernelPoint point = probe(theory, 1);
    if (theory->horizon[hair_field(theory)] >= HORIZON_PARAMETER || source(theory, &point) != 0)
        return HAIR_SOURCED;
    return is_same(linear_term(theory, point), linear_term(theory, probe(theory, 0)))
               ? HAIR_DETACHED
               : HAIR_BY_ONSET;
}

bool hair_leaves_kerr(const Theory *theory) {
    bool same = !theory_has_on_horizon(theory, STRENGTH);
    for (int k = 1; k < theory->physics.n_parameters; k++)
        same &= !theory_has_on_horizon(theory, k) || theory->fixed[k].value == 0;
    KernelPoint point = probe(theory, 0);
    double without[MAX_FIELDS], with[MAX_FIELDS];
    theory->residual(&point, without);
    point.parameters = probe(theory, 1).parameters;
    theory->residual(&point, with);
    for (int k = 0; k < theory->physics.n_fields; k++)
        same &= is_same(without[k], with[k]);
    return same;
}

bool hair_is_linear_on_kerr(const Theory *theory) {
    double term[3];
    for (int k = 0; k < 3; k++) {
        KernelPoint point = probe(theory, 0);
        point.parameters = probe(theory, k).parameters;
        term[k] = linear_term(theory, point);
    }
    const double size = fabs(term[0]) + fabs(term[2]);
    return hair_leaves_kerr(theory) && fabs(term[0] - 2 * term[1] + term[2]) <= ROUNDING * size;
}

bool hair_is_even(const Theory *theory) {
    KernelPoint point = probe(theory, 1);
    double slopes[MAX_JACOBIAN];
    theory->jacobian(&point, slopes);
    const double size = fabs(slopes[hair_field(theory) * (jacobian_row_size(theory) + JET_SIZE)]);
    for (int i = 0; i < EVEN_SAMPLES; i++) {
        double side[2];
        for (int k = 0; k < 2; k++) {
            point.field[hair_field(theory)].u = (k ? -1 : 1) * EVEN_WIDEST * pow(EVEN_RATIO, i);
            theory_couple(theory, &point);
            side[k] = source(theory, &point);
        }
        if (isnan(side[0]) != isnan(side[1]) ||
            fabs(side[0] + side[1]) > ROUNDING * (size + fabs(side[0])))
            return false;
    }
    return true;
}

double hair_tachyonic_term(const Theory *theory, double spin, double theta) {
    Jet fields[MAX_FIELDS] = {0};
    kerr_unknowns(spin, NEAR_HORIZON, theta, fields);
    KernelPoint point =
        theory_point(theory, theory_at_kerr(theory, kerr_mass(spin)), NEAR_HORIZON, theta, fields);
    const double without = linear_term(theory, point);
    point.parameters.strength =
        pow(kerr_mass(spin), theory->physics.parameter[STRENGTH].dimension) /
        theory_coupling_unit(theory);
    return linear_term(theory, point) - without;
}
