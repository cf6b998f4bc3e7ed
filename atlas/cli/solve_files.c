#include "atlas/cli/solve_files.h"

#include "core/io/artifact.h"
#include "core/io/physics_file.h"
#include "core/measure/surfaces.h"
#include "observables/derived/measurements.h"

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

Status solve_file_check_parameters(const char *path, const Request *request) {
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

Status solve_file_bound(const char *path, const Physics *physics, double spin, Bound *bound) {
    H5File file;
    open_of_theory(&file, path, physics);
    char reason[NAME_SIZE] = "";
    h5_get_text(&file, "end/reason", reason, sizeof reason);
    const bool goes_past = h5_has(&file, "end/elliptic_limit");
    bound->value = h5_get_real(&file, goes_past ? "end/elliptic_limit" : "end/alpha_m2");
    bound->stalled = !goes_past && strcmp(reason, "solver") == 0;
    bound->error = bound->stalled
                       ? 0
                       : h5_get_real(&file, goes_past ? "end/elliptic_limit_error" : "end/error");
    const double own = h5_get_real(&file, "request/spin");
    TRY(h5_close(&file));
    return require_place(path, (Place){0, spin}, (Place){0, own});
}

static Status measure(const Artifact *artifact, Sample *sample) {
    Report report;
    TRY(report_measure(artifact, UNITS_MASS, &report));
    sample->table = observables_all(artifact->metric.physics);
    for (int k = 0; k < report.count; k++) {
        sample->values[k] = report.entries[k].number.value;
        sample->errors[k] = report.entries[k].number.error;
    }
    Surfaces far;
    surfaces_at_infinity(&artifact->metric, &far);
    sample->mass = far.mass;
    sample->error = artifact->solution.error;
    return STATUS_OK;
}

/* A sample, with all that it points to. */
typedef struct {
    Sample sample;
    Physics physics;
    Series series;
} Kept;

/* The artifact is many times larger, and an atlas has thousands. */
static Status keep(Artifact *artifact, Kept *kept, Arena *arena) {
    kept->physics = artifact->solution.physics;
    artifact->metric.physics = &kept->physics; /* some of the names lie in it */
    TRY(measure(artifact, &kept->sample));
    TRY(series_copy(&artifact->solution.best.series, &kept->series, arena));
    kept->sample.series = &kept->series;
    kept->sample.metric = series_metric(&kept->series, &kept->physics, artifact->metric.parameters);
    return STATUS_OK;
}

static Status check_hole(const char *path, const Physics *physics, const Artifact *artifact) {
    const Solution *solution = &artifact->solution;
    TRY(require_theory(path, physics, &solution->physics));
    if (artifact->kind != KIND_NONLINEAR || solution->best.series.grid.scheme != SCHEME_SPECTRAL)
        return FAIL(STATUS_BAD_INPUT, "%s is not a spectral solution of the full equations", path);
    if (solution->regularity < 0)
        return FAIL(STATUS_FAILED,
                    "%s is past the regularity bound, which must dip between the spins at which it "
                    "was found: lower alpha_m2",
                    path);
    return STATUS_OK;
}

Status solve_file_hole(const char *path, const Physics *physics, Place place, const Sample **sample,
                       Arena *arena) {
    Kept *kept = arena_alloc(arena, 1, sizeof *kept);
    TRY(arena_status(arena));
    Artifact artifact;
    TRY(artifact_open(&artifact, path, NULL));
    Status status = check_hole(path, physics, &artifact);
    if (status == STATUS_OK)
        status = keep(&artifact, kept, arena);
    artifact_close(&artifact);
    TRY(status);
    *sample = &kept->sample;
    const double *values = kept->sample.values;
    return require_place(path, place, (Place){values[OBS_ALPHA_M2], values[OBS_SPIN]});
}

Status solve_file_mode(const char *path, const Physics *physics, Place place, Label label,
                       Frequency *frequency) {
    H5File file;
    open_of_theory(&file, path, physics);
    const char *group = H5_PATH("modes", LABEL_TEXT(label, '_'));
    const double real = h5_get_real(&file, H5_PATH(group, "real"));
    frequency->value = real + I * h5_get_real(&file, H5_PATH(group, "imaginary"));
    frequency->error = h5_get_real(&file, H5_PATH(group, "error"));
    Place own = {.alpha_m2 = h5_get_real(&file, "background/alpha_m2")};
    own.spin = h5_get_real(&file, "background/spin");
    TRY(h5_close(&file));
    return require_place(path, place, own);
}
