#include "ringdown/modes/radiation.h"

#include <cblas.h>

/* For the action (R − (∇ψ)²)/16π, the fluxes are |ḣ|²/32π and ψ̇²/8π. */
static const double SCALAR_WEIGHT = 4;

/* A wave that fades is read where it has done so by this power of e. */
static const double FADED = 5;

typedef struct {
    double of[MODE_TYPES][HARMONICS_MOST_L + 1];
} Fluxes;

/* Only the scalar and the transverse, traceless part of h carry energy. */
static void add_flux(const Sector *sector, const Harmonic *function, Complex amplitude,
                     Fluxes *fluxes) {
    const double flux = pow(cabs(amplitude), 2);
    const Label polar = {MODE_POLAR, function->l, sector->m, 0};
    if (function->component == COMPONENT_PSI)
        fluxes->of[MODE_SCALAR][function->l] += SCALAR_WEIGHT * flux;
    else if (COMPONENT[function->component].spin == 2)
        fluxes->of[label_parity(polar) == sector->parity ? MODE_POLAR : MODE_AXIAL][function->l] +=
            flux;
}

static Status divide(const Fluxes *fluxes, Radiation *radiation) {
    const int degrees = HARMONICS_MOST_L + 1;
    double *share = radiation->share;
    for (int type = 0; type < MODE_TYPES; type++)
        share[type] = cblas_dasum(degrees, fluxes->of[type], 1);
    const double total = cblas_dasum(MODE_TYPES, share, 1);
    if (!(total > 0))
        return FAIL(STATUS_FAILED, "it has no part that reaches infinity");
    for (int type = 0; type < MODE_TYPES; type++)
        share[type] /= total;
    radiation->main_type = (ModeType)cblas_idamax(MODE_TYPES, share, 1);
    radiation->main_l = (int)cblas_idamax(degrees, fluxes->of[radiation->main_type], 1);
    return STATUS_OK;
}

/* The weights that give, from v at the nodes, the amplitude of the wave exp(ikd) at this many
 * masses from the hole. */
static void set_probe(const Background *hole, const Estimate *estimate, Complex k, double distance,
                      Complex *weights) {
    const Mesh *mesh = &estimate->mesh;
    const double sigma = 1 / (1 + mesh_length(mesh, hole) / (distance * hole->mass));
    gauss_interpolation(mesh->nodes, sigma, weights);
    const Complex excess = (1 - mesh->fade) * estimate->pair.omega - k;
    for (int i = 0; excess != 0 && i < mesh->nodes; i++)
        weights[i] *= cexp(I * excess * distance * cexp(I * mesh->turn * sigma));
}

/* A bound scalar sends nothing to infinity. It is read at about 1/|k − ω|, where it parts from the
 * metric's wave. */
static void set_probes(const Background *hole, FarWaves waves, const Estimate *estimate,
                       Complex *metric, Complex *scalar) {
    const Complex omega = estimate->pair.omega, fade = estimate->mesh.fade;
    const double far = fade == 0 ? INFINITY : FADED / cabs(fade * omega);
    set_probe(hole, estimate, omega, far, metric);
    if (waves.mass == 0 || waves.escapes)
        set_probe(hole, estimate, far_waves_wavenumber(waves, omega), far, scalar);
    else
        set_probe(hole, estimate, omega,
                  fmin(far, (waves.mass + 2 * cabs(omega)) / pow(waves.mass, 2)), scalar);
}

Status radiation_measure(const Background *hole, FarWaves waves, const Estimate *estimate,
                         Radiation *radiation, Arena *arena) {
    const Sector *sector = &estimate->mesh.sector;
    const Eigenpair *pair = &estimate->pair;
    Harmonics harmonics;
    TRY(harmonics_init(&harmonics, *sector, arena));
    Complex metric[CONTOUR_MOST_NODES], scalar[CONTOUR_MOST_NODES];
    set_probes(hole, waves, estimate, metric, scalar);
    Fluxes fluxes = {0};
    for (int a = 0; a < harmonics.count; a++) {
        const Harmonic *function = &harmonics.function[a];
        Complex amplitude;
        cblas_zdotu_sub(pair->nodes, function->component == COMPONENT_PSI ? scalar : metric, 1,
                        pair->v + a * pair->nodes, 1, &amplitude);
        add_flux(sector, function, amplitude, &fluxes);
    }
    return divide(&fluxes, radiation);
}
