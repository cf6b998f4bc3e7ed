#include "core/io/physics_file.h"
#include "core/io/provenance.h"
#include "core/io/solution_file.h"
#include "ringdown/cli/result.h"
#include "ringdown/modes/eigenfunction.h"

#include <cblas.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    H5File file;
    const Result *result;
    Arena *arena;
} Writer;

static void put_background(H5File *file, const Background *background) {
    physics_write(file, background->physics);
    parameters_write(file, "parameters", background->physics, &background->parameters);
    h5_put_real(file, "parameters/omega_h", background->omega_h);
    h5_put_real(file, "background/mass", background->mass);
    h5_put_real(file, "background/spin", background->spin);
    h5_put_real(file, "background/alpha_m2", background_strength(background));
    h5_put_real(file, "background/surface_gravity", background->surface_gravity);
}

static void put_eigenfunction(Writer *writer, const char *group, const Estimate *estimate) {
    H5File *file = &writer->file;
    Eigenfunction function;
    if (file->status == STATUS_OK)
        file->status = eigenfunction_init(&function, &writer->result->hole.background, estimate,
                                          writer->arena);
    if (file->status != STATUS_OK)
        return;
    const size_t nx = (size_t)function.nx, ntheta = (size_t)function.ntheta;
    h5_put_real(file, H5_PATH(group, "error"), function.error);
    h5_put_array(file, H5_PATH(group, "x"), (Shape){1, {nx}}, function.x);
    h5_put_array(file, H5_PATH(group, "theta"), (Shape){1, {ntheta}}, function.theta);
    for (size_t k = 0; k < COMPONENTS; k++)
        h5_put_array(file, H5_PATH(group, COMPONENT[k].name), (Shape){3, {nx, ntheta, 2}},
                     (const double *)(function.values + k * nx * ntheta));
}

static void put_radiation(H5File *file, const char *group, const Radiation *radiation) {
    for (int type = 0; type < MODE_TYPES; type++)
        h5_put_real(file, H5_PATH(group, SHARE_NAMES[type]), radiation->share[type]);
    h5_put_text(file, H5_PATH(group, "main_family"), MODE_TYPE_NAMES[radiation->main_type]);
    h5_put_int(file, H5_PATH(group, "main_l"), radiation->main_l);
}

static void put_estimate(Writer *writer, const char *group, ModeType type,
                         const Estimate *estimate) {
    H5File *file = &writer->file;
    const Sector *sector = &estimate->mesh.sector;
    h5_put_text(file, H5_PATH(group, "family"), MODE_TYPE_NAMES[type]);
    h5_put_int(file, H5_PATH(group, "m"), sector->m);
    h5_put_int(file, H5_PATH(group, "parity"), sector->parity);
    h5_put_real(file, H5_PATH(group, "real"), creal(estimate->pair.omega));
    h5_put_real(file, H5_PATH(group, "imaginary"), cimag(estimate->pair.omega));
    h5_put_real(file, H5_PATH(group, "error"), total_error(estimate));
    h5_put_real(file, H5_PATH(group, "resolution_error"), estimate->resolution_error);
    h5_put_real(file, H5_PATH(group, "background_error"), estimate->background_error);
    h5_put_real(file, H5_PATH(group, "gauge_violation"), estimate->gauge_violation);
    h5_put_real(file, H5_PATH(group, "gauge_shift"), estimate->gauge_shift);
    h5_put_real(file, H5_PATH(group, "gauge_k1"), estimate->mesh.gauge.k1);
    h5_put_real(file, H5_PATH(group, "gauge_k2"), estimate->mesh.gauge.k2);
    if (estimate->mesh.fade != 0) {
        h5_put_real(file, H5_PATH(group, "fade_real"), creal(estimate->mesh.fade));
        h5_put_real(file, H5_PATH(group, "fade_imaginary"), cimag(estimate->mesh.fade));
    }
    h5_put_int(file, H5_PATH(group, "nodes"), estimate->mesh.nodes);
    h5_put_int(file, H5_PATH(group, "most_l"), sector->most_l);
    put_eigenfunction(writer, H5_PATH(group, "eigenfunction"), estimate);
}

static void put_mode(Writer *writer, int index) {
    H5File *file = &writer->file;
    const Mode *mode = &writer->result->modes[index];
    const char *group = H5_PATH("modes", LABEL_TEXT(mode->label, '_'));
    h5_put_int(file, H5_PATH(group, "index"), index);
    h5_put_int(file, H5_PATH(group, "l"), mode->label.l);
    h5_put_int(file, H5_PATH(group, "n"), mode->label.n);
    h5_put_real(file, H5_PATH(group, "kerr_real"), creal(mode->kerr));
    h5_put_real(file, H5_PATH(group, "kerr_imaginary"), cimag(mode->kerr));
    put_radiation(file, group, &mode->radiation);
    if (mode->note[0])
        h5_put_text(file, H5_PATH(group, "note"), mode->note);
    put_estimate(writer, group, mode->label.type, &mode->estimate);
}

static bool is_repeat(const Result *result, int index) {
    for (int k = 0; k < index; k++)
        if (memcmp(&result->modes[k].label, &result->modes[index].label, sizeof(Label)) == 0)
            return true;
    return false;
}

static void put_search(Writer *writer, const Growth *growth) {
    H5File *file = &writer->file;
    const SearchRange *range = &growth->range;
    h5_put_int(file, "searched/most_m", range->most_m);
    h5_put_int(file, "searched/most_l", range->most_l);
    h5_put_real(file, "searched/least_frequency", range->least_frequency);
    h5_put_real(file, "searched/most_frequency", range->most_frequency);
    h5_put_real(file, "searched/least_rate", range->least_rate);
    h5_put_int(file, "searched/spurious", growth->spurious);
    for (int k = 0; k < growth->count; k++) {
        char group[H5_PATH_SIZE];
        (void)snprintf(group, sizeof group, "modes/growing_%d", k);
        h5_put_int(file, H5_PATH(group, "index"), k);
        const GrowingMode *mode = &growth->mode[k];
        if (mode->l >= 0)
            h5_put_int(file, H5_PATH(group, "l"), mode->l);
        put_radiation(file, group, &mode->radiation);
        put_estimate(writer, group, mode->radiation.main_type, &mode->estimate);
    }
}

Status result_save(const Result *result, const Arguments *arguments, const char *path,
                   Arena *arena) {
    Writer writer = {.result = result, .arena = arena};
    H5File *file = &writer.file;
    h5_create(file, path, "ringdown");
    provenance_write(file, arguments->program->name, arguments->program->source_digest,
                     arguments->input);
    h5_put_text(file, "provenance/input_kind", KIND_NAMES[result->artifact->kind]);
    h5_put_text(file, "provenance/blas_version", openblas_get_config());
    h5_put_real(file, "request/tol", result->tolerance);
    put_background(file, &result->hole.background);
    int count = result->growth ? result->growth->count : 0;
    for (int k = 0; k < result->n_modes; k++)
        if (!is_repeat(result, k)) {
            put_mode(&writer, k);
            count++;
        }
    if (result->growth)
        put_search(&writer, result->growth);
    h5_put_int(file, "modes/count", count);
    return h5_save(file);
}
