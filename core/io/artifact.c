#include "core/io/artifact.h"

#include "core/base/keyword.h"
#include "core/io/fit_model_file.h"
#include "core/io/series_file.h"
#include "core/io/solution_file.h"
#include "core/measure/surfaces.h"
#include "core/spacetime/components.h"
#include "core/spacetime/gauss_bonnet_bound.h"

#include <string.h>

const char *const KIND_NAMES[] = {"gr", "nonlinear", "perturbative", "fit", NULL};

static Status read_kind(H5File *file, Kind *kind) {
    char name[NAME_SIZE];
    h5_get_text(file, "kind", name, sizeof name);
    TRY(file->status);
    for (*kind = KIND_GR; KIND_NAMES[*kind]; ++*kind)
        if (strcmp(name, KIND_NAMES[*kind]) == 0)
            return STATUS_OK;
    return FAIL(STATUS_BAD_INPUT,
                "%s is of kind '%s', which holds no metric: give a solution or a fit", file->path,
                name);
}

/* Whether a field's values at the nodes are the ones that the unknowns give. */
static bool matches_unknowns(const Series *series, int field, const double *values) {
    const size_t points = series_points(series);
    for (size_t p = 0; p < points; p++) {
        const double x = series->axis[ALONG_X].nodes[p / (size_t)series->ntheta];
        Jet barred[MAX_FIELDS] = {0};
        if (field < series->n_fields)
            barred[field].u = series->values[(size_t)field * points + p];
        metric_barred_from_unknowns(x, barred);
        const double expected = barred[field].u * (field <= FIELD_L ? x * x : 1);
        if (!(fabs(values[p] - expected) <= 1e-10 * fmax(1, fabs(expected))))
            return false;
    }
    return true;
}

/* The programs do not use these copies, but other readers do, so damage to them is an error. */
static void verify_fields(H5File *file, const char *group, Artifact *artifact) {
    const Physics *physics = &artifact->solution.physics;
    const Series *series = &artifact->solution.best.series;
    const bool solved = artifact->kind == KIND_GR || artifact->kind == KIND_NONLINEAR;
    double *values = arena_reals(&artifact->arena, series_points(series));
    if (file->status == STATUS_OK)
        file->status = arena_status(&artifact->arena);
    for (int k = 0; k < physics_shown_fields(physics); k++) {
        const char *name = H5_PATH(group, physics_field_name(physics, k));
        h5_get_array(file, name, (Shape){2, {(size_t)series->nx, (size_t)series->ntheta}}, values);
        if (file->status == STATUS_OK && solved && !matches_unknowns(series, k, values))
            h5_reject(file, name, "does not match the unknowns: the file was changed");
    }
}

static void read_perturbation(H5File *file, Artifact *artifact, double alpha) {
    const Solution *solution = &artifact->solution;
    const double spin = h5_get_real(file, "parameters/kerr_spin");
    if (fabs(spin) >= 1)
        h5_reject(file, "parameters/kerr_spin", "is not below 1 in size");
    series_read(file, "accuracy/next_order", solution->physics.n_fields, &artifact->next_order,
                &artifact->arena);
    artifact->perturbation = (Perturbation){spin, alpha, &solution->best.series, NULL};
    artifact->metric = perturbation_metric(&artifact->perturbation, &solution->physics);
}

static void read_fit(H5File *file, Artifact *artifact) {
    Solution *solution = &artifact->solution;
    if (isnan(solution->regularity)) {
        const Metric solved = state_metric(&solution->best, &solution->physics);
        solution_set_regularity(solution, gauss_bonnet_regularity(&solved));
    }
    model_read(file, &artifact->solution, &artifact->model, &artifact->arena);
    artifact->metric = model_metric(&artifact->model, &artifact->solution);
}

void artifact_use_solution(Artifact *artifact) {
    const Solution *solution = &artifact->solution;
    artifact->metric = state_metric(&solution->best, &solution->physics);
    if (!solution_is_massive(solution))
        return;
    Surfaces far;
    surfaces_at_infinity(&artifact->metric, &far);
    artifact->far = far_scalar_match(solution, far.mass, far.angular_momentum);
}

void artifact_fields(const Artifact *artifact, double x, double theta, double fields[MAX_FIELDS]) {
    components_fields(&artifact->metric, x, theta, fields);
    if (artifact->far.x > 0 && x > artifact->far.x)
        fields[FIELD_MATTER] = far_scalar_at(&artifact->far, x, theta);
}

static Status read_artifact(H5File *file, Artifact *artifact, const double *alpha) {
    TRY(read_kind(file, &artifact->kind));
    if (artifact->kind == KIND_PERTURBATIVE && !alpha)
        return FAIL(STATUS_BAD_INPUT,
                    "%s is perturbative and holds every coupling strength: it needs %s", file->path,
                    KEYWORD("alpha"));
    if (artifact->kind != KIND_PERTURBATIVE && alpha)
        return FAIL(STATUS_BAD_INPUT, "%s is only for a perturbative file, and %s is of kind '%s'",
                    KEYWORD("alpha"), file->path, KIND_NAMES[artifact->kind]);
    solution_read(file, &artifact->solution, &artifact->arena);
    TRY(file->status);
    /* Kerr's regularity is 1 by definition, and not every file states it. */
    if (!alpha && artifact->solution.best.parameters.strength == 0)
        artifact->solution.regularity = 1;
    verify_fields(file, alpha ? "coefficients" : "fields", artifact);
    if (alpha)
        read_perturbation(file, artifact, *alpha);
    else if (artifact->kind == KIND_FIT)
        read_fit(file, artifact);
    else
        artifact_use_solution(artifact);
    return file->status;
}

Status artifact_read(H5File *file, Artifact *artifact, const double *alpha) {
    *artifact = (Artifact){0};
    const Status status = read_artifact(file, artifact, alpha);
    if (status != STATUS_OK)
        artifact_close(artifact);
    return status;
}

Status artifact_open(Artifact *artifact, const char *path, const double *alpha) {
    H5File file;
    h5_open(&file, path);
    const Status status = artifact_read(&file, artifact, alpha);
    (void)h5_close(&file);
    return status;
}

void artifact_close(Artifact *artifact) {
    arena_free(&artifact->arena);
}

Status artifact_peek_kind(const char *path, char kind[NAME_SIZE]) {
    H5File file;
    h5_open(&file, path);
    h5_get_text(&file, "kind", kind, NAME_SIZE);
    return h5_close(&file);
}
