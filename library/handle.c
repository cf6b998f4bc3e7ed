#include "library/handle.h"

#include "core/base/version.h"
#include "core/measure/surfaces.h"

#include <stdlib.h>

_Static_assert((int)STATUS_SYSTEM == BONNET_SYSTEM && (int)STATUS_BAD_INPUT == BONNET_BAD_INPUT &&
                   (int)STATUS_NO_SOLUTION == BONNET_NO_SOLUTION &&
                   (int)STATUS_FAILED == BONNET_FAILED && (int)STATUS_CANCELLED == BONNET_CANCELLED,
               "a Status is returned as it is");

typedef struct {
    Status (*fill)(bonnet_hole *hole, void *context);
    void *context;
    bonnet_hole **hole;
} Creation;

static Status find_mass_and_spin(bonnet_hole *hole) {
    Surfaces far;
    surfaces_at_infinity(&hole->artifact.metric, &far);
    hole->mass = far.mass;
    hole->spin = far.angular_momentum / (far.mass * far.mass);
    if (!(hole->mass > 0 && isfinite(hole->mass) && isfinite(hole->spin)))
        return FAIL(STATUS_BAD_INPUT, "the hole has no finite positive mass");
    return STATUS_OK;
}

static Status create(void *context) {
    const Creation *creation = context;
    bonnet_hole *hole = *creation->hole = calloc(1, sizeof *hole);
    if (hole)
        hole->cache = calloc(1, sizeof *hole->cache);
    if (!hole || !hole->cache)
        return FAIL(STATUS_SYSTEM, "out of memory");
    pthread_mutex_init(&hole->cache->mutex, NULL);
    TRY(creation->fill(hole, creation->context));
    if (!hole->from_atlas)
        TRY(find_mass_and_spin(hole));
    describe_hole(&hole->artifact, hole->mass, hole->spin, hole->description);
    return STATUS_OK;
}

Status handle_create(Status (*fill)(bonnet_hole *hole, void *context), void *context,
                     bonnet_hole **hole) {
    if (!hole)
        return FAIL(STATUS_BAD_INPUT, "no place given for the hole");
    *hole = NULL;
    const Status status = host_call(create, &(Creation){fill, context, hole});
    if (status != STATUS_OK) {
        bonnet_close(*hole);
        *hole = NULL;
    }
    return status;
}

Status handle_with_cache(const bonnet_hole *hole, Work *work, void *context) {
    pthread_mutex_lock(&hole->cache->mutex);
    const Status status = work(context);
    pthread_mutex_unlock(&hole->cache->mutex);
    return status;
}

Status handle_require_solution(const bonnet_hole *hole, const char *purpose) {
    if (!hole)
        return FAIL(STATUS_BAD_INPUT, "no hole given");
    if (hole->from_atlas)
        return FAIL(STATUS_BAD_INPUT, "this hole is from an atlas: for %s, solve it", purpose);
    return STATUS_OK;
}

static void free_cache(Cache *cache) {
    if (!cache)
        return;
    pthread_mutex_destroy(&cache->mutex);
    bonnet_result_close(cache->numbers[UNITS_HORIZON]);
    bonnet_result_close(cache->numbers[UNITS_MASS]);
    free(cache->file.bytes);
    free(cache);
}

void bonnet_close(bonnet_hole *hole) {
    if (!hole)
        return;
    free_cache(hole->cache);
    arena_free(&hole->artifact.arena);
    free(hole);
}

const char *bonnet_error(void) {
    return status_message();
}

const char *bonnet_version(void) {
    return BONNET_VERSION;
}

double bonnet_mass(const bonnet_hole *hole) {
    return hole ? hole->mass : NAN;
}

double bonnet_spin(const bonnet_hole *hole) {
    return hole ? hole->spin : NAN;
}

const char *bonnet_note(const bonnet_hole *hole, int index) {
    return hole ? result_note(&hole->artifact.solution.notes, index) : NULL;
}

const char *bonnet_description(const bonnet_hole *hole) {
    return hole ? hole->description : NULL;
}
