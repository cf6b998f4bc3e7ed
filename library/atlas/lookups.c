/* One hole of an atlas. Its numbers are plain sums, which need no host_call. */
#include "library/atlas/atlas.h"
#include "library/handle.h"
#include "library/modes.h"

/* With no refined solutions, an orbit's errors come from this estimate for the fields, of which
 * error_bars takes a twentieth. Epicyclic frequencies need second derivatives, which are rougher.
 */
static const double ORBIT_ERROR_FACTOR = 200;

typedef struct {
    const Atlas *model;
    Place place;
} Lookup;

/* A sampler may ask for many such holes, so this spends no time on the atlas's extent. */
static int outside(void) {
    status_set_message("the hole is outside the atlas");
    return BONNET_OUTSIDE;
}

double bonnet_lookup_edge(const bonnet_atlas *atlas, double spin) {
    return atlas ? domain_edge(&atlas->model.domain, spin) : NAN;
}

double bonnet_lookup_onset(const bonnet_atlas *atlas, double spin) {
    return atlas ? domain_onset(&atlas->model.domain, spin) : NAN;
}

int bonnet_lookup_covers(const bonnet_atlas *atlas, double alpha_m2, double spin) {
    return atlas && domain_covers(&atlas->model.domain, (Place){alpha_m2, spin});
}

int bonnet_lookup_observables(const bonnet_atlas *atlas, double alpha_m2, double spin,
                              double *values, int count) {
    if (!values)
        return FAIL(STATUS_BAD_INPUT, "no place given for the observables");
    double found[ATLAS_MOST_OBSERVABLES], horizon_radius = NAN;
    const int known = atlas ? atlas->model.n_observables : 0;
    if (atlas)
        atlas_observables(&atlas->model, (Place){alpha_m2, spin}, found, &horizon_radius);
    for (int k = 0; k < count; k++)
        values[k] = k < known ? found[k] : NAN;
    if (!atlas)
        return FAIL(STATUS_BAD_INPUT, "no atlas given");
    return isnan(horizon_radius) ? outside() : BONNET_OK;
}

static Status refuse_mode(Label label) {
    TRY(label_check(label));
    return FAIL(STATUS_BAD_INPUT,
                "the atlas has no mode %s: list it under `ringdown` and make the atlas again",
                LABEL_TEXT(label, ','));
}

int bonnet_lookup_ringdown(const bonnet_atlas *atlas, double alpha_m2, double spin,
                           const char *family, int l, int m, int n, double omega[2]) {
    if (omega)
        omega[0] = omega[1] = NAN;
    if (!atlas || !omega)
        return FAIL(STATUS_BAD_INPUT, "it needs an atlas and a place for the frequency");
    Label label;
    TRY(modes_read_label(family, l, m, n, &label));
    const AtlasMode *mode = atlas_find_mode(&atlas->model, label);
    if (!mode)
        return refuse_mode(label);
    const double complex found = atlas_frequency(&atlas->model, mode, m, (Place){alpha_m2, spin});
    omega[0] = creal(found);
    omega[1] = cimag(found);
    return isnan(omega[0]) ? outside() : BONNET_OK;
}

/* `values` are at M = 1, where the new unit of length is `unit`, with that relative error. */
static Status convert(const Atlas *model, const double *values, double unit, double unit_error,
                      bonnet_result **numbers) {
    TRY(result_create(model->n_observables, numbers));
    for (int k = 0; k < model->n_observables; k++) {
        const AtlasObservable *observable = &model->observables[k];
        const double factor = pow(unit, -observable->dimension), value = factor * values[k];
        const double error =
            factor * observable->error + fabs(observable->dimension * value) * unit_error;
        result_add(*numbers, observable->name, (Measured){value, error, NULL});
    }
    return STATUS_OK;
}

static Status fill_numbers(bonnet_hole *hole, const Atlas *model, Place place) {
    double values[ATLAS_MOST_OBSERVABLES], horizon_radius = 0;
    atlas_observables(model, place, values, &horizon_radius);
    hole->mass = 1 / horizon_radius;
    hole->spin = place.spin;
    bonnet_result **numbers = hole->cache->numbers;
    TRY(convert(model, values, 1, 0, &numbers[UNITS_MASS]));
    return convert(model, values, horizon_radius, model->horizon_error, &numbers[UNITS_HORIZON]);
}

static Status fill(bonnet_hole *hole, void *context) {
    const Atlas *model = ((const Lookup *)context)->model;
    const Place place = ((const Lookup *)context)->place;
    if (!model)
        return FAIL(STATUS_BAD_INPUT, "no atlas given");
    TRY(atlas_require(model, place));
    TRY(fill_numbers(hole, model, place));
    Solution *solution = &hole->artifact.solution;
    TRY(field_table_at(&model->fields, domain_to_square(&model->domain, place), place.spin,
                       &solution->best.series, &hole->artifact.arena));
    solution->physics = model->physics;
    solution->notes = model->notes;
    solution->regularity = NAN;
    solution->field_error = ORBIT_ERROR_FACTOR * model->derivative_error;
    solution->best.parameters.strength =
        place.alpha_m2 * pow(hole->mass, model->physics.parameter[STRENGTH].dimension);
    hole->from_atlas = true;
    hole->artifact.kind = KIND_NONLINEAR;
    hole->artifact.metric = state_metric(&solution->best, &solution->physics);
    return STATUS_OK;
}

int bonnet_lookup_hole(const bonnet_atlas *atlas, double alpha_m2, double spin,
                       bonnet_hole **hole) {
    Lookup lookup = {atlas ? &atlas->model : NULL, {alpha_m2, spin}};
    const Status status = handle_create(fill, &lookup, hole);
    const bool refused = status == STATUS_BAD_INPUT && atlas && hole;
    return refused && !bonnet_lookup_covers(atlas, alpha_m2, spin) ? BONNET_OUTSIDE : (int)status;
}
