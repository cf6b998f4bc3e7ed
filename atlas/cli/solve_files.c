#include "atlas/cli/solve_files.h"

#include "atlas/solves/outcomes.h"
#include "core/io/artifact.h"
#include "core/io/physics_file.h"
#include "solver/io/family_file.h"

#include <stdlib.h>
#include <string.h>

/* This only tells a wrong file from the right one. The checks catch what is subtler. */
static const double SAME_PLACE = 1e-5;

static Status require_theory(const char *path, const Physics *physics, const Physics *found) {
    if (strcmp(physics->theory, found->theory) != 0)
        return FAIL(STATUS_BAD_INPUT, "%s is of %s, and the atlas of %s", path, found->theory,
                    physics->theory);
    if (!physics_same_functions(physics, found))
        return FAIL(STATUS_BAD_INPUT, "%s has another coupling or potential than the atlas", path);
    return STATUS_OK;
}

static Status check_parameters(const char *path, const Request *request) {
    if (request->physics.n_parameters == 1)
        return STATUS_OK;
    H5File file;
    h5_open(&file, path);
    for (int k = STRENGTH + 1; k < request->physics.n_parameters; k++) {
        const SharedParameter *shared = &request->shared[k];
        const char *name = H5_PATH("request", shared->keyword);
        if (!h5_has(&file, name) || h5_get_real(&file, name) != shared->value)
            h5_reject(&file, name, "is not that of the atlas");
    }
    return h5_close(&file);
}

static void open_of_theory(H5File *file, const char *path, const Physics *physics) {
    h5_open(file, path);
    Physics found;
    physics_read(file, &found);
    if (file->status == STATUS_OK)
        file->status = require_theory(path, physics, &found);
}

static Status require_place(const char *path, Place place, Place own) {
    if (fabs(own.alpha_m2 - place.alpha_m2) > SAME_PLACE * fmax(1, place.alpha_m2) ||
        fabs(own.spin - place.spin) > SAME_PLACE)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is at alpha_m2 = %g, spin = %g, but is listed for %g and %g", path,
                    own.alpha_m2, own.spin, place.alpha_m2, place.spin);
    return STATUS_OK;
}

static Status read_family(const Physics *physics, Solve *solve, FamilyTable *table) {
    H5File file;
    Physics own;
    open_of_theory(&file, solve->detail, physics);
    family_read(&file, &own, table);
    const double spin = h5_get_real(&file, "request/spin");
    TRY(h5_close(&file));
    TRY(require_place(solve->detail, solve->place, (Place){0, spin}));
    return outcome_of_family(table, &solve->bound);
}

static Status read_bound(const Physics *physics, Solve *solve) {
    FamilyTable *table = malloc(sizeof *table);
    const Status status =
        table ? read_family(physics, solve, table) : FAIL(STATUS_SYSTEM, "out of memory");
    free(table);
    return status;
}

static Status take_hole(const Physics *physics, Artifact *artifact, Solve *solve) {
    const char *path = solve->detail;
    const Solution *solution = &artifact->solution;
    TRY(require_theory(path, physics, &solution->physics));
    if (artifact->kind != KIND_NONLINEAR || solution->best.series.grid.scheme != SCHEME_SPECTRAL)
        return FAIL(STATUS_BAD_INPUT, "%s is not a spectral solution of the full equations", path);
    const Status status = outcome_of_hole(artifact, &solve->sample, &solve->arena);
    if (status != STATUS_OK)
        return FAIL(status, "%s: %s", path, status_message());
    const double *values = solve->sample->values;
    return require_place(path, solve->place, (Place){values[OBS_ALPHA_M2], values[OBS_SPIN]});
}

static Status read_hole(const Physics *physics, Solve *solve) {
    Artifact artifact;
    TRY(artifact_open(&artifact, solve->detail, NULL));
    const Status status = take_hole(physics, &artifact, solve);
    artifact_close(&artifact);
    return status;
}

static Status read_mode(const Physics *physics, Solve *solve) {
    H5File file;
    open_of_theory(&file, solve->detail, physics);
    const char *group = H5_PATH("modes", LABEL_TEXT(solve->label, '_'));
    const double real = h5_get_real(&file, H5_PATH(group, "real"));
    solve->frequency.value = real + I * h5_get_real(&file, H5_PATH(group, "imaginary"));
    solve->frequency.error = h5_get_real(&file, H5_PATH(group, "error"));
    Place own = {.alpha_m2 = h5_get_real(&file, "background/alpha_m2")};
    own.spin = h5_get_real(&file, "background/spin");
    TRY(h5_close(&file));
    return require_place(solve->detail, solve->place, own);
}

Status solve_file_read(const Request *request, Solve *solve) {
    if (solve->kind == SOLVE_MODE)
        return read_mode(&request->physics, solve);
    TRY(check_parameters(solve->detail, request));
    return (solve->kind == SOLVE_HOLE ? read_hole : read_bound)(&request->physics, solve);
}
