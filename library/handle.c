#include "library/handle.h"

#include "core/measure/surfaces.h"
#include "core/spacetime/components.h"
#include "library/host/host.h"

#include <stdlib.h>

_Static_assert((int)STATUS_SYSTEM == BONNET_SYSTEM && (int)STATUS_BAD_INPUT == BONNET_BAD_INPUT &&
                   (int)STATUS_NO_SOLUTION == BONNET_NO_SOLUTION &&
                   (int)STATUS_FAILED == BONNET_FAILED && (int)STATUS_CANCELLED == BONNET_CANCELLED,
               "a Status is returned as it is");

typedef struct {
    Status (*fill)(bonnet_hole *hole, void *context);
    void *context;
    bonnet_hole *hole;
} Creation;

static Status create(void *context) {
    const Creation *creation = context;
    bonnet_hole *hole = creation->hole;
    TRY(creation->fill(hole, creation->context));
    Surfaces far;
    surfaces_at_infinity(&hole->artifact.metric, &far);
    hole->mass = far.mass;
    hole->spin = far.angular_momentum / (far.mass * far.mass);
    if (!(hole->mass > 0 && isfinite(hole->mass) && isfinite(hole->spin)))
        return FAIL(STATUS_BAD_INPUT, "the hole has no finite positive mass");
    hole->measurements = arena_alloc(&hole->artifact.arena, 1, sizeof *hole->measurements);
    TRY(arena_status(&hole->artifact.arena));
    pthread_mutex_init(&hole->measurements->mutex, NULL);
    return STATUS_OK;
}

Status handle_create(Status (*fill)(bonnet_hole *hole, void *context), void *context,
                     bonnet_hole **hole) {
    *hole = calloc(1, sizeof **hole);
    if (!*hole)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const Status status = host_shelter(create, &(Creation){fill, context, *hole});
    if (status != STATUS_OK) {
        bonnet_close(*hole);
        *hole = NULL;
    }
    return status;
}

void bonnet_close(bonnet_hole *hole) {
    if (!hole)
        return;
    if (hole->measurements)
        pthread_mutex_destroy(&hole->measurements->mutex);
    arena_free(&hole->artifact.arena);
    free(hole);
}

const char *bonnet_error(void) {
    return status_message();
}

double bonnet_mass(const bonnet_hole *hole) {
    return hole ? hole->mass : NAN;
}

double bonnet_spin(const bonnet_hole *hole) {
    return hole ? hole->spin : NAN;
}

const char *bonnet_note(const bonnet_hole *hole, int index) {
    const Notes *notes = hole ? &hole->artifact.solution.notes : NULL;
    return notes && index >= 0 && index < notes->count ? notes->sentence[index] : NULL;
}

int bonnet_metric(const bonnet_hole *hole, double rho, double theta, double g[4][4],
                  double dg[4][4][4]) {
    if (!g)
        return -1;
    /* With no hole, a radius that is refused fills in the NaN. */
    const Metric *metric = hole ? &hole->artifact.metric : NULL;
    return components_at(metric, bonnet_mass(hole), hole ? rho : 0, theta, g, dg) ? 0 : -1;
}
