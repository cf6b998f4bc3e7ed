/* From an eigenpair on a coarse mesh to a frequency with an error bar, or to the verdict that it is
 * no mode of the theory. */
#ifndef BONNET_RINGDOWN_CONVERGE_H
#define BONNET_RINGDOWN_CONVERGE_H

#include "ringdown/eigen/eigenpair.h"
#include "ringdown/modes/backgrounds.h"

/* Why a mode was not found. A frequency strays if it leaves the goal's radius as the mesh gains
 * nodes, or degrees. */
typedef enum {
    FAULT_OTHER,
    FAULT_SPURIOUS,
    FAULT_ROUGH_HOLE,
    FAULT_IN_CUT,
    FAULT_STRAYS_BY_NODES,
    FAULT_STRAYS_BY_DEGREES
} Fault;

typedef struct {
    Mesh mesh;
    Eigenpair pair;
    double resolution_error, background_error;
    double gauge_violation; /* as pencil_gauge_violation has it */
    double gauge_shift;     /* of the frequency, with other gauge constants */
    Fault fault;
} Estimate;

static inline double total_error(const Estimate *estimate) {
    return estimate->resolution_error + estimate->background_error;
}

typedef struct {
    double tolerance;
    double radius; /* about the first frequency, beyond which it could be another mode */
    bool may_violate_gauge;
} Goal;

/* Starts from the estimate's mesh and pair. STATUS_FAILED if it is spurious or misses the goal. */
Status converge(const Backgrounds *hole, Goal goal, Observer observer, Estimate *estimate,
                Arena *arena);

/* STATUS_FAILED, with the fault, if one refinement in each direction takes the frequency out of
 * this radius. The estimate keeps its mesh and pair. */
Status converge_test_mesh(const Background *background, double radius, Estimate *estimate,
                          Arena *arena);

/* Sets only the gauge violation and shift, on the estimate's own mesh. */
Status converge_test_gauge(const Backgrounds *hole, Estimate *estimate, Arena *arena);

#endif
