/* Opening and saving. */
#include "core/io/output.h"
#include "core/io/provenance.h"
#include "library/handle.h"
#include "library/host/host.h"
#include "solver/io/solver_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const char *path;
    const double *alpha;
    bonnet_hole *hole;
} Opening;

typedef struct {
    const bonnet_hole *hole;
    const char *path;
} Saving;

/* The file may be gone or changed by the time that the hole is saved. */
static Status keep_file(bonnet_hole *hole, const char *path) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    struct stat found;
    hole->file_size = fstat(fileno(stream), &found) == 0 ? (size_t)found.st_size : 0;
    void *bytes = arena_alloc(&hole->artifact.arena, hole->file_size, 1);
    const bool whole = bytes && fread(bytes, hole->file_size, 1, stream) == 1;
    (void)fclose(stream);
    hole->file = bytes;
    TRY(arena_status(&hole->artifact.arena));
    return whole ? STATUS_OK : FAIL(STATUS_SYSTEM, "cannot read %s to its end", path);
}

static Status read_artifact(void *context) {
    const Opening *opening = context;
    return artifact_open(&opening->hole->artifact, opening->path, opening->alpha);
}

static Status load(bonnet_hole *hole, void *context) {
    Opening *opening = context;
    if (!opening->path)
        return FAIL(STATUS_BAD_INPUT, "no file name given");
    if (opening->alpha && !isfinite(*opening->alpha))
        return FAIL(STATUS_BAD_INPUT, "alpha is not a finite number");
    opening->hole = hole;
    TRY(host_with_hdf5(read_artifact, opening));
    return keep_file(hole, opening->path);
}

Status handle_open(const char *path, const double *alpha, bonnet_hole **hole) {
    return handle_create(load, &(Opening){path, alpha, NULL}, hole);
}

bonnet_hole *bonnet_open(const char *path, const double *alpha, char *error, size_t error_size) {
    bonnet_hole *hole = NULL;
    const Status status = handle_open(path, alpha, &hole);
    if (error)
        (void)snprintf(error, error_size, "%s", status == STATUS_OK ? "" : status_message());
    return hole;
}

static Status write_solved(void *context) {
    const Saving *saving = context;
    const bonnet_hole *hole = saving->hole;
    H5File file;
    h5_create(&file, saving->path, KIND_NAMES[KIND_NONLINEAR]);
    provenance_write(&file, "libbonnet", SOURCE_DIGEST, NULL);
    solver_file_write(&file, &hole->problem, &hole->history);
    solver_file_write_hole(&file, &hole->artifact.solution);
    return h5_save(&file);
}

static Status save(void *context) {
    const Saving *saving = context;
    const bonnet_hole *hole = saving->hole;
    return hole->file ? output_write(saving->path, hole->file, hole->file_size)
                      : host_with_hdf5(write_solved, context);
}

int bonnet_save(const bonnet_hole *hole, const char *path) {
    if (!hole || !path || !*path)
        return FAIL(STATUS_BAD_INPUT, "no %s given", hole ? "file name" : "hole");
    return host_shelter(save, &(Saving){hole, path});
}
