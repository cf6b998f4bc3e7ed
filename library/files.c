/* Opening and saving a hole. */
#include "library/files.h"

#include "core/io/output.h"
#include "core/io/provenance.h"
#include "library/handle.h"
#include "library/host/source.h"
#include "solver/io/solver_file.h"

#include <stdio.h>

typedef struct {
    FileSource source;
    const double *alpha;
    Artifact *artifact;
} Opening;

typedef struct {
    const bonnet_hole *hole;
    const char *path; /* NULL if only the bytes are wanted */
} Saving;

static Status read_artifact(H5File *file, void *context) {
    const Opening *opening = context;
    return artifact_read(file, opening->artifact, opening->alpha);
}

static Status load(bonnet_hole *hole, void *context) {
    Opening *opening = context;
    if (opening->alpha && !isfinite(*opening->alpha))
        return FAIL(STATUS_BAD_INPUT, "alpha is not a finite number");
    opening->artifact = &hole->artifact;
    return source_read(opening->source, read_artifact, opening, &hole->cache->file);
}

int bonnet_load(const char *path, const double *alpha, bonnet_hole **hole) {
    return handle_create(load, &(Opening){.source = {.path = path}, .alpha = alpha}, hole);
}

int bonnet_from_bytes(const void *bytes, size_t size, const double *alpha, bonnet_hole **hole) {
    return handle_create(load, &(Opening){.source = {NULL, bytes, size}, .alpha = alpha}, hole);
}

bonnet_hole *bonnet_open(const char *path, const double *alpha, char *error, size_t error_size) {
    bonnet_hole *hole = NULL;
    const int status = bonnet_load(path, alpha, &hole);
    if (error)
        (void)snprintf(error, error_size, "%s", status == BONNET_OK ? "" : status_message());
    return hole;
}

void files_create(H5File *file, const char *kind, const Problem *problem, const History *history) {
    h5_create(file, "the new file", kind);
    provenance_write(file, "libbonnet", SOURCE_DIGEST, NULL);
    solver_file_write(file, problem, history);
}

static Status write_solved(void *context) {
    const bonnet_hole *hole = ((const Saving *)context)->hole;
    H5File file;
    files_create(&file, KIND_NAMES[KIND_NONLINEAR], &hole->problem, &hole->history);
    solver_file_write_hole(&file, &hole->artifact.solution);
    return h5_finish(&file, &hole->cache->file);
}

static Status make_file_once(void *context) {
    const Saving *saving = context;
    return saving->hole->cache->file.bytes ? STATUS_OK : host_with_hdf5(write_solved, context);
}

static Status save(void *context) {
    const Saving *saving = context;
    TRY(handle_require_solution(saving->hole, "a file"));
    TRY(handle_with_cache(saving->hole, make_file_once, context));
    const H5Image *file = &saving->hole->cache->file;
    return saving->path ? output_write(saving->path, file->bytes, file->size) : STATUS_OK;
}

int bonnet_save(const bonnet_hole *hole, const char *path) {
    if (!path || !*path)
        return FAIL(STATUS_BAD_INPUT, "no file name given");
    return host_call(save, &(Saving){hole, path});
}

int bonnet_to_bytes(const bonnet_hole *hole, const void **bytes, size_t *size) {
    if (!bytes || !size)
        return FAIL(STATUS_BAD_INPUT, "no place given for the bytes or their size");
    const Status status = host_call(save, &(Saving){hole, NULL});
    *bytes = status == STATUS_OK ? hole->cache->file.bytes : NULL;
    *size = status == STATUS_OK ? hole->cache->file.size : 0;
    return status;
}
