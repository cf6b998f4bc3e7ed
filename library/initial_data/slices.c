/* A hole's initial data. */
#include "core/base/text.h"
#include "initial_data/slice/slice.h"
#include "library/handle.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(bonnet_initial_data) == sizeof(InitialData) &&
                   offsetof(bonnet_initial_data, chi) == offsetof(InitialData, chi),
               "they are copied as they are");

struct bonnet_slice {
    Slice slice;
    Arena arena;
};

typedef struct {
    const bonnet_hole *hole;
    const char *slicing;
    bonnet_slice **slice;
} Query;

static Status create(void *context) {
    const Query *query = context;
    int slicing = 0;
    TRY(handle_require_solution(query->hole, "initial data"));
    TRY(text_choose("slicing", query->slicing, SLICING_NAMES, &slicing));
    bonnet_slice *made = *query->slice = calloc(1, sizeof *made);
    if (!made)
        return FAIL(STATUS_SYSTEM, "out of memory");
    return slice_create(&query->hole->artifact, (Slicing)slicing, &made->slice, &made->arena);
}

int bonnet_slice_create(const bonnet_hole *hole, const char *slicing, bonnet_slice **slice) {
    if (slice)
        *slice = NULL;
    if (!slicing || !slice)
        return FAIL(STATUS_BAD_INPUT, "it needs a slicing and a place for the slice");
    const Status status = host_call(create, &(Query){hole, slicing, slice});
    if (status != STATUS_OK) {
        bonnet_slice_close(*slice);
        *slice = NULL;
    }
    return status;
}

void bonnet_slice_close(bonnet_slice *slice) {
    if (slice)
        arena_free(&slice->arena);
    free(slice);
}

int bonnet_slice_at(const bonnet_slice *slice, double x, double y, double z,
                    bonnet_initial_data *data) {
    if (!data)
        return -1;
    /* With no slice, a point that is refused fills in the NaN. */
    static const Slice none;
    InitialData found;
    const bool given =
        slice_at(slice ? &slice->slice : &none, (double[]){slice ? x : NAN, y, z}, &found);
    memcpy(data, &found, sizeof found);
    return given ? 0 : -1;
}

double bonnet_slice_number(const bonnet_slice *slice, const char *name) {
    for (int k = 0; slice && name && k < SLICE_NUMBERS; k++)
        if (strcmp(name, slice_number(&slice->slice, k).name) == 0)
            return slice_number(&slice->slice, k).value;
    return NAN;
}
