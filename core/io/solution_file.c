#include "core/io/solution_file.h"

#include "core/io/physics_file.h"
#include "core/io/series_file.h"

#include <math.h>
#include <string.h>

static const char *const REFINED[] = {"accuracy/refined_x", "accuracy/refined_theta",
                                      "accuracy/reference"};

void parameters_write(H5File *file, const char *group, const Physics *physics,
                      const Parameters *parameters) {
    for (int k = 0; k < physics->n_parameters; k++)
        h5_put_real(file, H5_PATH(group, physics->parameter[k].name), parameters->value[k]);
}

static void state_write(H5File *file, const char *group, const Physics *physics,
                        const State *state) {
    const char *parameters = H5_PATH(group, "parameters");
    parameters_write(file, parameters, physics, &state->parameters);
    h5_put_real(file, H5_PATH(parameters, "omega_h"), state->omega_h);
    series_write(file, group, &state->series);
}

static void state_read(H5File *file, const char *group, const Physics *physics, State *state,
                       Arena *arena) {
    const char *parameters = H5_PATH(group, "parameters");
    for (int k = 0; k < physics->n_parameters; k++)
        state->parameters.value[k] =
            h5_get_real(file, H5_PATH(parameters, physics->parameter[k].name));
    state->omega_h = h5_get_real(file, H5_PATH(parameters, "omega_h"));
    series_read(file, group, physics->n_fields, &state->series, arena);
}

void notes_write(H5File *file, const Notes *notes) {
    char text[sizeof notes->sentence] = "", *end = text;
    for (int i = 0; i < notes->count; i++)
        end = stpcpy(stpcpy(end, i ? "\n" : ""), notes->sentence[i]);
    h5_put_text(file, "notes", text);
}

void notes_read(H5File *file, Notes *notes) {
    char text[sizeof notes->sentence + 1] = "", *rest = NULL;
    if (h5_has(file, "notes"))
        h5_get_text(file, "notes", text, sizeof text);
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        notes_add(notes, "%s", line);
}

void solution_write(H5File *file, const Solution *solution) {
    physics_write(file, &solution->physics);
    state_write(file, "", &solution->physics, &solution->best);
    h5_put_int(file, "accuracy/refined", solution->n_refined);
    for (int k = 0; k < solution->n_refined && k < MOST_REFINED; k++)
        state_write(file, REFINED[k], &solution->physics, &solution->refined[k]);
    h5_put_real(file, "accuracy/field_error", solution->field_error);
    h5_put_real(file, "accuracy/error", solution->error);
    for (int i = 0; i < CHECK_COUNT; i++)
        h5_put_real(file, H5_PATH("checks", CHECK_NAMES[i]), solution->checks.value[i]);
    if (!isnan(solution->regularity))
        h5_put_real(file, "accuracy/regularity", solution->regularity);
    notes_write(file, &solution->notes);
}

static double read_size(H5File *file, const char *name) {
    const double size = h5_get_real(file, name);
    if (size < 0)
        h5_reject(file, name, "is negative");
    return size;
}

void solution_read(H5File *file, Solution *solution, Arena *arena) {
    physics_read(file, &solution->physics);
    state_read(file, "", &solution->physics, &solution->best, arena);
    solution->n_refined = h5_get_int(file, "accuracy/refined", REFINED_REFERENCE, MOST_REFINED);
    for (int k = 0; k < solution->n_refined && k < MOST_REFINED; k++)
        state_read(file, REFINED[k], &solution->physics, &solution->refined[k], arena);
    solution->field_error = read_size(file, "accuracy/field_error");
    solution->error = read_size(file, "accuracy/error");
    for (int i = 0; i < CHECK_COUNT; i++)
        solution->checks.value[i] = read_size(file, H5_PATH("checks", CHECK_NAMES[i]));
    notes_read(file, &solution->notes);
    physics_note_if_undescribed(file, &solution->physics, &solution->notes);
    const char *regularity = "accuracy/regularity";
    solution_set_regularity(solution,
                            h5_has(file, regularity) ? h5_get_real(file, regularity) : NAN);
}

void solution_write_fields(H5File *file, const char *group, const Metric *metric,
                           const Series *grid) {
    Arena arena = {0};
    const size_t points = series_points(grid), ntheta = (size_t)grid->ntheta;
    double *values = arena_reals(&arena, points * MAX_FIELDS);
    if (!values) {
        file->status = arena_status(&arena);
        return;
    }
    for (size_t p = 0; p < points; p++) {
        Jet fields[MAX_FIELDS];
        metric_fields(metric, grid->axis[ALONG_X].nodes[p / ntheta],
                      grid->axis[ALONG_THETA].nodes[p % ntheta], fields);
        for (size_t k = 0; k < MAX_FIELDS; k++)
            values[k * points + p] = fields[k].u;
    }
    for (int k = 0; k < physics_shown_fields(metric->physics); k++)
        h5_put_array(file, H5_PATH(group, physics_field_name(metric->physics, k)),
                     (Shape){2, {(size_t)grid->nx, ntheta}}, values + (size_t)k * points);
    arena_free(&arena);
}
