/* From an eigenpair on a coarse mesh to a frequency with an error bar, or to the verdict that it is
 * no mode of the theory. */
#ifndef BONNET_RINGDOWN_CONVERGE_H
#define BONNET_RINGDOWN_CONVERGE_H

#include "ringdown/eigen/eigenpair.h"
#include "ringdown/modes/backgrounds.h"

typedef struct {
    Mesh mesh;
    Eigenpair pair;
    double resolution_error, background_error;
    double gauge_violation;     /* as pencil_gauge_violation has it */
    double gauge_shift;         /* of the frequency, with other gauge constants */
    bool spurious, blames_hole; /* why converge failed, if it did */
} Estimate;

static inline double total_error(const Estimate *estimate) {
    return estimate->resolution_error + estimate->background_error;
}

/* Starts from the estimate's mesh and pair. STATUS_FAILED if it is spurious or misses `tolerance`.
 */
Status converge(const Backgrounds *hole, double tolerance, Observer observer, Estimate *estimate,
                Arena *arena);

/* Sets only the gauge violation and shift, on the estimate's own mesh. */
Status converge_test_gauge(const Backgrounds *hole, Estimate *estimate, Arena *arena);

#endif
