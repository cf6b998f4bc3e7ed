/* Opening an atlas, and what it says of itself. */
#include "library/atlas/atlas.h"

#include "atlas/io/atlas_file.h"
#include "library/host/host.h"
#include "library/host/source.h"

#include <stdlib.h>

enum { METRIC_ERRORS = 2 };

typedef struct {
    FileSource source;
    bonnet_atlas *atlas;
} Opening;

static Status read_model(H5File *file, void *model) {
    return atlas_read(file, model);
}

static void add_error(bonnet_result *errors, const char *name, double error) {
    result_add(errors, name, (Measured){error, NAN, NULL});
}

static Status list_errors(const Atlas *model, bonnet_result **errors) {
    TRY(result_create(model->n_observables + model->n_modes + METRIC_ERRORS, errors));
    for (int k = 0; k < model->n_observables; k++)
        add_error(*errors, model->observables[k].name, model->observables[k].error);
    for (int k = 0; k < model->n_modes; k++)
        add_error(*errors, LABEL_TEXT(model->modes[k].label, ','), model->modes[k].error);
    add_error(*errors, "metric", model->metric_error);
    add_error(*errors, "metric_derivatives", model->derivative_error);
    return STATUS_OK;
}

static Status load(void *context) {
    const Opening *opening = context;
    bonnet_atlas *atlas = opening->atlas;
    TRY(source_read(opening->source, read_model, &atlas->model, &atlas->file));
    describe_atlas(&atlas->model, atlas->description);
    return list_errors(&atlas->model, &atlas->errors);
}

static Status create(FileSource source, bonnet_atlas **atlas) {
    if (!atlas)
        return FAIL(STATUS_BAD_INPUT, "no place given for the atlas");
    *atlas = calloc(1, sizeof **atlas);
    if (!*atlas)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const Status status = host_call(load, &(Opening){source, *atlas});
    if (status != STATUS_OK) {
        bonnet_atlas_close(*atlas);
        *atlas = NULL;
    }
    return status;
}

int bonnet_atlas_load(const char *path, bonnet_atlas **atlas) {
    return create((FileSource){.path = path}, atlas);
}

int bonnet_atlas_from_bytes(const void *bytes, size_t size, bonnet_atlas **atlas) {
    return create((FileSource){NULL, bytes, size}, atlas);
}

int bonnet_atlas_to_bytes(const bonnet_atlas *atlas, const void **bytes, size_t *size) {
    return source_give(atlas ? &atlas->file : NULL, "atlas", bytes, size);
}

void bonnet_atlas_close(bonnet_atlas *atlas) {
    if (!atlas)
        return;
    bonnet_result_close(atlas->errors);
    free(atlas->file.bytes);
    arena_free(&atlas->model.arena);
    free(atlas);
}

const char *bonnet_atlas_observable_name(const bonnet_atlas *atlas, int index) {
    const bool exists = atlas && index >= 0 && index < atlas->model.n_observables;
    return exists ? atlas->errors->names[index] : NULL;
}

const char *bonnet_atlas_mode_name(const bonnet_atlas *atlas, int index) {
    const bool exists = atlas && index >= 0 && index < atlas->model.n_modes;
    return exists ? atlas->errors->names[atlas->model.n_observables + index] : NULL;
}

const char *bonnet_atlas_note(const bonnet_atlas *atlas, int index) {
    return atlas ? result_note(&atlas->model.notes, index) : NULL;
}

const char *bonnet_atlas_description(const bonnet_atlas *atlas) {
    return atlas ? atlas->description : NULL;
}

int bonnet_atlas_extent(const bonnet_atlas *atlas, double *cap, double spins[2]) {
    if (!cap || !spins)
        return FAIL(STATUS_BAD_INPUT, "no place given for the cap or the spins");
    *cap = atlas ? atlas->model.domain.most.alpha_m2 : NAN;
    spins[0] = atlas ? atlas->model.domain.least_spin : NAN;
    spins[1] = atlas ? atlas->model.domain.most.spin : NAN;
    if (!atlas)
        return FAIL(STATUS_BAD_INPUT, "no atlas given");
    return STATUS_OK;
}

int bonnet_atlas_error(const bonnet_atlas *atlas, const char *name, double *error) {
    Measured found = {NAN, NAN, NULL};
    const Status status =
        atlas && name && error
            ? result_find(atlas->errors, "name", name, &found)
            : FAIL(STATUS_BAD_INPUT, "it needs an atlas, a name and a place for the error");
    result_give(found, error, NULL);
    return status;
}
