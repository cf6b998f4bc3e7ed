#include "atlas/io/atlas_file.h"
#include "core/io/physics_file.h"

#include <stdio.h>
#include <string.h>

/* More than any atlas has, and little enough to allocate on a file's word. */
static const size_t MOST_NUMBERS = (size_t)1 << 27;

/* Strictly between the two. */
static double read_within(H5File *file, const char *name, double least, double most) {
    const double value = h5_get_real(file, name);
    if (!(value > least && value < most))
        h5_reject(file, name, "is out of range");
    return value;
}

static double read_size(H5File *file, const char *name, double most) {
    return read_within(file, name, nextafter(0, -1), most);
}

/* `shape` has the rank and the largest sizes allowed, and gets those found. NULL after a failure.
 */
static double *read_array(H5File *file, const char *name, Shape *shape, Arena *arena) {
    const Shape found = h5_get_shape(file, name);
    bool fits = found.rank == shape->rank;
    for (int k = 0; fits && k < found.rank; k++)
        fits = found.size[k] <= shape->size[k];
    if (!fits)
        h5_reject(file, name, "has the wrong shape");
    if (file->status != STATUS_OK)
        return NULL;
    *shape = found;
    double *values = arena_reals(arena, shape_count(found));
    file->status = arena_status(arena);
    h5_get_array(file, name, found, values);
    return file->status == STATUS_OK ? values : NULL;
}

/* The same for a series, which has at least one term. */
static double *read_terms(H5File *file, const char *name, Shape *shape, Arena *arena) {
    double *values = read_array(file, name, shape, arena);
    if (values && shape_count(*shape) == 0)
        h5_reject(file, name, "has the wrong shape");
    return file->status == STATUS_OK ? values : NULL;
}

static void read_curve(H5File *file, const char *group, Curve *curve, Arena *arena) {
    curve->scale = read_within(file, H5_PATH(group, "scale"), 0, INFINITY);
    Shape shape = {1, {CHEBYSHEV_MOST_TERMS}};
    const double *values = read_terms(file, H5_PATH(group, "coefficients"), &shape, arena);
    if (values) {
        curve->order = (int)shape.size[0] - 1;
        memcpy(curve->coefficients, values, shape.size[0] * sizeof *values);
    }
}

static void read_spins(H5File *file, Domain *domain) {
    domain->mirrored = !h5_has(file, "domain/spin_from");
    if (domain->mirrored) {
        domain->most.spin = read_size(file, "domain/spin", 1);
        domain->least_spin = 0 - domain->most.spin;
    } else {
        domain->least_spin = read_within(file, "domain/spin_from", -1, 1);
        domain->most.spin =
            read_within(file, "domain/spin_to", nextafter(domain->least_spin, -1), 1);
    }
    domain->onset.even = domain->bound.even = domain->top.even = domain->mirrored;
}

static void read_domain(H5File *file, Domain *domain, Arena *arena) {
    domain->most.alpha_m2 = read_within(file, "domain/alpha_m2", 0, INFINITY);
    read_spins(file, domain);
    domain->reach = read_size(file, "domain/reach", 1);
    const bool has_onset = h5_has_object(file, "domain/onset");
    const char *curves = has_onset ? "domain/onset" : "domain";
    if (has_onset)
        read_curve(file, curves, &domain->onset, arena);
    read_curve(file, H5_PATH(curves, "bound"), &domain->bound, arena);
    domain->bound_error = read_size(file, H5_PATH(curves, "bound/error"), INFINITY);
    read_curve(file, H5_PATH(curves, "top"), &domain->top, arena);
}

static void read_chart(H5File *file, const char *group, size_t count, Chart *chart, Arena *arena) {
    const char *name = H5_PATH(group, "coefficients");
    Shape shape = {3, {CHEBYSHEV_MOST_TERMS, CHEBYSHEV_MOST_TERMS, count}};
    double *values = read_terms(file, name, &shape, arena);
    if (shape.size[2] != count)
        h5_reject(file, name, "has the wrong shape");
    *chart = (Chart){(int)shape.size[0] - 1, (int)shape.size[1] - 1, count, values};
}

/* The names end up in exported source. */
static void read_observable(H5File *file, const char *name, AtlasObservable *observable) {
    if (strlen(name) >= NAME_SIZE || name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")]) {
        h5_reject(file, "observables/names", "has one that is not a plain name");
        return;
    }
    (void)snprintf(observable->name, sizeof observable->name, "%s", name);
    observable->source = atlas_source(name);
    observable->error = read_size(file, H5_PATH("errors", name), INFINITY);
    observable->odd = h5_get_int(file, H5_PATH("observables/odd", name), 0, 1);
    observable->dimension = h5_get_int(file, H5_PATH("observables/dimension", name), -8, 8);
    const char *slope = H5_PATH("observables/bald_slope", name);
    observable->bald_slope = h5_has_object(file, "observables/bald_slope") && h5_has(file, slope)
                                 ? h5_get_real(file, slope)
                                 : 0;
}

/* Gives the number of series. */
static size_t read_columns(H5File *file, Atlas *atlas) {
    AtlasObservable *const first = atlas->observables, *const end = first + atlas->n_observables;
    int last = 0;
    for (AtlasObservable *observable = first; observable < end; observable++)
        observable->column = observable->source == SOURCE_SERIES ? ++last : 0;
    for (AtlasObservable *observable = first; observable < end; observable++) {
        const char *name = H5_PATH("observables/backward", observable->name);
        observable->backward_column =
            h5_has_object(file, "observables/backward") && h5_has(file, name)
                ? h5_get_int(file, name, 1, last)
                : observable->column;
    }
    return (size_t)last + 1;
}

static void read_observables(H5File *file, Atlas *atlas) {
    char names[ATLAS_MOST_OBSERVABLES * NAME_SIZE] = "", *rest = NULL;
    h5_get_text(file, "observables/names", names, sizeof names);
    for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        if (atlas->n_observables == ATLAS_MOST_OBSERVABLES) {
            h5_reject(file, "observables/names", "has too many");
            return;
        }
        read_observable(file, name, &atlas->observables[atlas->n_observables++]);
    }
    atlas->horizon_error = read_size(file, "observables/horizon_error", INFINITY);
    atlas->evidence.tolerance = read_size(file, "observables/tol", 1);
    read_chart(file, "observables", read_columns(file, atlas), &atlas->chart, &atlas->arena);
}

/* False unless the run lies within one row of the whole array. */
static bool decode_run(const FieldTable *table, double start, double length, Run *run) {
    const size_t block = field_table_block(table);
    const int row = table->nodes[ALONG_THETA], columns = table->order_u + 1;
    if (!(start >= 0 && start < (double)block * (table->order_s + 1) * columns && length >= 1 &&
          length <= row))
        return false;
    const int term = (int)((size_t)start / block);
    *run = (Run){term / columns, term % columns, (int)((size_t)start % block), (int)length};
    return run->offset % row + run->length <= row;
}

/* There are none if every hole is Schwarzschild's, to the tolerance. */
static void read_runs(H5File *file, FieldTable *table, Arena *arena) {
    Shape shape = {2, {table->n_coefficients, 2}};
    const double *pairs = read_array(file, "metric/runs", &shape, arena);
    if (!pairs)
        return;
    table->n_runs = shape.size[0];
    table->runs = arena_alloc(arena, table->n_runs, sizeof *table->runs);
    file->status = arena_status(arena);
    bool sound = table->runs && shape.size[1] == 2;
    size_t total = 0;
    for (size_t k = 0; sound && k < table->n_runs; k++) {
        sound = decode_run(table, pairs[2 * k], pairs[2 * k + 1], &table->runs[k]);
        total += (size_t)table->runs[k].length;
    }
    if (!sound || total != table->n_coefficients)
        h5_reject(file, "metric/runs", "does not match the coefficients");
}

static void read_metric(H5File *file, Atlas *atlas) {
    FieldTable *table = &atlas->fields;
    table->n_fields = atlas->physics.n_fields;
    table->order_s = h5_get_int(file, "metric/order_s", 0, CHEBYSHEV_MOST_ORDER);
    table->order_u = h5_get_int(file, "metric/order_u", 0, CHEBYSHEV_MOST_ORDER);
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        const char *group = d == ALONG_X ? "metric/x" : "metric/theta";
        table->nodes[d] = h5_get_int(file, H5_PATH(group, "terms"), 1, AXIS_MAX_NODES);
        table->stretch[d] = read_within(file, H5_PATH(group, "stretch"), 0, INFINITY);
        table->growth[d] = h5_get_real(file, H5_PATH(group, "growth"));
    }
    Shape shape = {1, {MOST_NUMBERS}};
    table->coefficients = read_array(file, "metric/coefficients", &shape, &atlas->arena);
    table->n_coefficients = shape.size[0];
    read_runs(file, table, &atlas->arena);
    atlas->metric_error = read_size(file, "metric/error", INFINITY);
    atlas->derivative_error = read_size(file, "metric/derivative_error", INFINITY);
    atlas->metric_evidence.tolerance = read_size(file, "metric/tol", 1);
}

static void read_modes(H5File *file, Atlas *atlas) {
    char labels[ATLAS_MOST_MODES * LABEL_TEXT_SIZE] = "", *rest = NULL;
    h5_get_text(file, "modes/labels", labels, sizeof labels);
    for (char *text = strtok_r(labels, " ", &rest); text; text = strtok_r(NULL, " ", &rest)) {
        Label label;
        if (atlas->n_modes == ATLAS_MOST_MODES || label_parse(text, &label) != STATUS_OK) {
            h5_reject(file, "modes/labels", "is not a short list of modes");
            return;
        }
        AtlasMode *mode = &atlas->modes[atlas->n_modes++];
        const char *group = H5_PATH("modes", LABEL_TEXT(label, '_'));
        mode->label = label;
        mode->error = read_size(file, H5_PATH(group, "error"), INFINITY);
        mode->evidence.tolerance = read_size(file, H5_PATH(group, "tol"), 1);
        read_chart(file, group, 2, &mode->chart, &atlas->arena);
    }
}

static void read_notes(H5File *file, Notes *notes) {
    char text[sizeof notes->sentence + 1] = "", *rest = NULL;
    h5_get_text(file, "notes", text, sizeof text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        notes_add(notes, "%s", line);
}

static void read_shared(H5File *file, const Parameter *parameter, SharedParameter *shared) {
    const char *keyword = *parameter->scaled ? parameter->scaled : parameter->name;
    if (*parameter->by_strength && h5_has(file, H5_PATH("request", parameter->by_strength)))
        keyword = parameter->by_strength;
    (void)snprintf(shared->keyword, NAME_SIZE, "%s", keyword);
    shared->value = h5_get_real(file, H5_PATH("request", keyword));
}

static void read_atlas(H5File *file, Atlas *atlas) {
    char kind[NAME_SIZE] = "";
    h5_get_text(file, "kind", kind, sizeof kind);
    if (file->status == STATUS_OK && strcmp(kind, ATLAS_KIND) != 0)
        file->status = FAIL(STATUS_BAD_INPUT, "%s is of kind '%s', not an atlas", file->path, kind);
    physics_read(file, &atlas->physics);
    if (!physics_coupling_function(&atlas->physics))
        h5_reject(file, "theory/coupling", "is missing");
    for (int k = STRENGTH + 1; k < atlas->physics.n_parameters; k++)
        read_shared(file, &atlas->physics.parameter[k], &atlas->shared[k]);
    read_notes(file, &atlas->notes);
    read_domain(file, &atlas->domain, &atlas->arena);
    read_observables(file, atlas);
    read_metric(file, atlas);
    if (file->status == STATUS_OK)
        read_modes(file, atlas);
}

Status atlas_read(H5File *file, Atlas *atlas) {
    *atlas = (Atlas){0};
    read_atlas(file, atlas);
    if (file->status != STATUS_OK)
        arena_free(&atlas->arena);
    return file->status;
}

Status atlas_open(Atlas *atlas, const char *path) {
    H5File file;
    h5_open(&file, path);
    const Status status = atlas_read(&file, atlas);
    (void)h5_close(&file);
    return status;
}
