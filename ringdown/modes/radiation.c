#include "ringdown/modes/radiation.h"

#include <cblas.h>

/* For the action (R − (∇ψ)²)/16π, the fluxes are |ḣ|²/32π and ψ̇²/8π. */
static const double SCALAR_WEIGHT = 4;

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

Status radiation_measure(Sector sector, const Eigenpair *pair, Radiation *radiation, Arena *arena) {
    Harmonics harmonics;
    TRY(harmonics_init(&harmonics, sector, arena));
    Complex at_infinity[CONTOUR_MOST_NODES];
    gauss_interpolation(pair->nodes, 1, at_infinity);
    Fluxes fluxes = {0};
    for (int a = 0; a < harmonics.count; a++) {
        Complex amplitude;
        cblas_zdotu_sub(pair->nodes, at_infinity, 1, pair->v + a * pair->nodes, 1, &amplitude);
        add_flux(&sector, &harmonics.function[a], amplitude, &fluxes);
    }
    return divide(&fluxes, radiation);
}
