/* A quasinormal mode of a black hole, by its label. Like all of ringdown/ below cli/, it may be
 * called from many threads at once. */
#ifndef BONNET_RINGDOWN_MODE_H
#define BONNET_RINGDOWN_MODE_H

#include "core/base/notes.h"
#include "ringdown/modes/converge.h"
#include "ringdown/modes/radiation.h"

#define RINGDOWN_DEFAULT_TOLERANCE 1e-6

typedef struct {
    Label label;
    Complex frequency; /* Mω, for exp(−iωt) */
    double error;      /* a bound on |Δ(Mω)| */
    Complex kerr;      /* Mω of the same label and spin */
    Radiation radiation;
    char note[NOTE_SIZE]; /* empty, unless it does not look like its label */
    Estimate estimate;    /* the evidence, and the eigenvector */
} Mode;

/* STATUS_BAD_INPUT unless a tolerance on Mω can be met in principle. */
Status ringdown_check_tolerance(double tolerance);

/* For a fit, give the solution that was fitted. A perturbative solution holds no hole, and must not
 * be given. STATUS_BAD_INPUT for a label, tolerance, theory or spin that has no answer, and
 * STATUS_FAILED for a mode that is lost, spurious or misses the tolerance. The eigenvector lives in
 * `arena`. */
Status ringdown_mode(const Solution *solution, Label label, double tolerance, Observer observer,
                     Mode *mode, Arena *arena);

#endif
