/* Atlases for the Python package. */
#include "atlas/io/atlas_file.h"
#include "core/base/text.h"
#include "library/handle.h"
#include "library/host/host.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Atlas *atlas;
    const char *path;
} Opening;

static Status read_file(void *context) {
    const Opening *opening = context;
    return atlas_open(opening->atlas, opening->path);
}

static Status read_with_hdf5(void *context) {
    return host_with_hdf5(read_file, context);
}

void bonnet_py_atlas_close(Atlas *atlas) {
    arena_free(&atlas->arena);
    free(atlas);
}

int bonnet_py_atlas_open(const char *path, Atlas **opened) {
    Atlas *atlas = calloc(1, sizeof *atlas);
    if (!atlas)
        return FAIL(STATUS_SYSTEM, "out of memory");
    const Status status = host_shelter(read_with_hdf5, &(Opening){atlas, path});
    if (status == STATUS_OK)
        *opened = atlas;
    else
        bonnet_py_atlas_close(atlas);
    return status;
}

const char *bonnet_py_atlas_name(const Atlas *atlas, int index) {
    return index < atlas->n_observables ? atlas->observables[index].name : NULL;
}

const char *bonnet_py_atlas_note(const Atlas *atlas, int index) {
    return index < atlas->notes.count ? atlas->notes.sentence[index] : NULL;
}

/* The text lasts until the calling thread's next call. */
const char *bonnet_py_atlas_label(const Atlas *atlas, int index) {
    static _Thread_local char text[LABEL_TEXT_SIZE];
    return index < atlas->n_modes ? label_text(atlas->modes[index].label, ',', text) : NULL;
}

/* The observables' errors, the modes', the metric's and its derivatives'. */
void bonnet_py_atlas_errors(const Atlas *atlas, double *errors) {
    for (int k = 0; k < atlas->n_observables; k++)
        *errors++ = atlas->observables[k].error;
    for (int k = 0; k < atlas->n_modes; k++)
        *errors++ = atlas->modes[k].error;
    errors[0] = atlas->metric_error;
    errors[1] = atlas->derivative_error;
}

void bonnet_py_atlas_describe(const Atlas *atlas, char *text, size_t size) {
    const Physics *physics = &atlas->physics;
    const Coupling *coupling = physics->coupling;
    char constant[2 * NAME_SIZE] = "";
    if (coupling->constant)
        (void)snprintf(constant, sizeof constant, " %s=%.6g,", coupling->constant,
                       physics->coupling_constant);
    (void)snprintf(text, size, "coupling='%s',%s alpha_m2=%.6g, spin=%.6g",
                   physics_formula(physics) ? physics_coupling_text(physics) : coupling->name,
                   constant, atlas->domain.most.alpha_m2, atlas->domain.most.spin);
}

void bonnet_py_atlas_edge(const Atlas *atlas, size_t count, const double *spin, double *edge) {
    for (size_t i = 0; i < count; i++)
        edge[i] = domain_edge(&atlas->domain, spin[i]);
}

void bonnet_py_atlas_covers(const Atlas *atlas, size_t count, const double *alpha_m2,
                            const double *spin, bool *covered) {
    for (size_t i = 0; i < count; i++)
        covered[i] = domain_covers(&atlas->domain, (Place){alpha_m2[i], spin[i]});
}

/* values[observable][point] */
void bonnet_py_atlas_observables(const Atlas *atlas, size_t count, const double *alpha_m2,
                                 const double *spin, double *values) {
    for (size_t i = 0; i < count; i++) {
        double found[ATLAS_MOST_OBSERVABLES], horizon_radius = 0;
        atlas_observables(atlas, (Place){alpha_m2[i], spin[i]}, found, &horizon_radius);
        for (int k = 0; k < atlas->n_observables; k++)
            values[(size_t)k * count + i] = found[k];
    }
}

int bonnet_py_atlas_ringdown(const Atlas *atlas, const char *text, size_t count,
                             const double *alpha_m2, const double *spin,
                             double complex *frequencies) {
    Label label;
    TRY(label_parse(text, &label));
    const AtlasMode *mode = atlas_find_mode(atlas, label);
    if (!mode)
        return FAIL(STATUS_BAD_INPUT,
                    "the atlas has no mode %s: list it under `ringdown` and make the atlas again",
                    LABEL_TEXT(label, ','));
    for (size_t i = 0; i < count; i++)
        frequencies[i] = atlas_frequency(atlas, mode, label.m, (Place){alpha_m2[i], spin[i]});
    return STATUS_OK;
}

/* The observables of one hole, then their errors, and then ρ_H/M. */
int bonnet_py_atlas_measure(const Atlas *atlas, double alpha_m2, double spin,
                            const char *units_name, double *found) {
    int units = 0;
    TRY(text_choose("units", units_name, UNITS_NAMES, &units));
    double *errors = found + atlas->n_observables, *horizon = errors + atlas->n_observables;
    atlas_observables(atlas, (Place){alpha_m2, spin}, found, horizon);
    for (int k = 0; k < atlas->n_observables; k++) {
        const int power = units == UNITS_HORIZON ? atlas->observables[k].dimension : 0;
        const double factor = pow(*horizon, -power);
        found[k] *= factor;
        errors[k] =
            factor * atlas->observables[k].error + fabs(power * found[k]) * atlas->horizon_error;
    }
    return STATUS_OK;
}

/* Only its metric, mass and spin may be used: it has no refined holes to give error bars. */
int bonnet_py_atlas_hole(const Atlas *atlas, double alpha_m2, double spin, bonnet_hole **made) {
    const Place place = {alpha_m2, spin};
    TRY(atlas_require(atlas, place));
    bonnet_hole *hole = calloc(1, sizeof *hole);
    if (!hole)
        return FAIL(STATUS_SYSTEM, "out of memory");
    Solution *solution = &hole->artifact.solution;
    const Status status = field_table_at(&atlas->fields, domain_to_square(&atlas->domain, place),
                                         spin, &solution->best.series, &hole->artifact.arena);
    if (status != STATUS_OK) {
        bonnet_close(hole);
        return status;
    }
    double values[ATLAS_MOST_OBSERVABLES], horizon_radius = 0;
    atlas_observables(atlas, place, values, &horizon_radius);
    hole->mass = 1 / horizon_radius;
    hole->spin = spin;
    solution->physics = atlas->physics;
    solution->best.strength = alpha_m2 * hole->mass * hole->mass;
    hole->artifact.kind = KIND_NONLINEAR;
    hole->artifact.metric = state_metric(&solution->best, &solution->physics);
    *made = hole;
    return STATUS_OK;
}
