#include "atlas/io/atlas_file.h"
#include "core/io/physics_file.h"
#include "core/io/solution_file.h"

#include <string.h>

static void put_list(H5File *file, const char *name, size_t count, const double *values) {
    h5_put_array(file, name, (Shape){1, {count}}, values);
}

static void write_curve(H5File *file, const char *group, const Curve *curve) {
    h5_put_real(file, H5_PATH(group, "scale"), curve->scale);
    put_list(file, H5_PATH(group, "coefficients"), (size_t)curve->order + 1, curve->coefficients);
}

/* A range, and heights above an onset, have names of their own, so that release 1.1 refuses such a
 * file and does not misread it. */
static void write_domain(H5File *file, const Domain *domain) {
    h5_put_real(file, "domain/alpha_m2", domain->most.alpha_m2);
    h5_put_real(file, domain->mirrored ? "domain/spin" : "domain/spin_to", domain->most.spin);
    if (!domain->mirrored)
        h5_put_real(file, "domain/spin_from", domain->least_spin);
    h5_put_real(file, "domain/reach", domain->reach);
    const char *curves = domain_has_onset(domain) ? "domain/onset" : "domain";
    if (domain_has_onset(domain))
        write_curve(file, curves, &domain->onset);
    write_curve(file, H5_PATH(curves, "bound"), &domain->bound);
    h5_put_real(file, H5_PATH(curves, "bound/error"), domain->bound_error);
    write_curve(file, H5_PATH(curves, "top"), &domain->top);
}

static void write_chart(H5File *file, const char *group, const Chart *chart) {
    const Shape shape = {3, {(size_t)chart->order_s + 1, (size_t)chart->order_u + 1, chart->count}};
    h5_put_array(file, H5_PATH(group, "coefficients"), shape, chart->coefficients);
}

static void write_evidence(H5File *file, const char *group, const Evidence *evidence) {
    h5_put_real(file, H5_PATH(group, "tol"), evidence->tolerance);
    put_list(file, H5_PATH(group, "checks/alpha_m2"), evidence->count, evidence->alpha_m2);
    put_list(file, H5_PATH(group, "checks/spin"), evidence->count, evidence->spin);
    put_list(file, H5_PATH(group, "checks/miss"), evidence->count, evidence->miss);
}

static void write_observables(H5File *file, const Atlas *atlas) {
    char names[ATLAS_MOST_OBSERVABLES * NAME_SIZE] = "", *end = names;
    for (int k = 0; k < atlas->n_observables; k++) {
        const AtlasObservable *observable = &atlas->observables[k];
        end = stpcpy(stpcpy(end, k ? " " : ""), observable->name);
        h5_put_real(file, H5_PATH("errors", observable->name), observable->error);
        h5_put_int(file, H5_PATH("observables/odd", observable->name), observable->odd);
        h5_put_int(file, H5_PATH("observables/dimension", observable->name), observable->dimension);
        if (observable->backward_column != observable->column)
            h5_put_int(file, H5_PATH("observables/backward", observable->name),
                       observable->backward_column);
        if (observable->bald_slope != 0)
            h5_put_real(file, H5_PATH("observables/bald_slope", observable->name),
                        observable->bald_slope);
    }
    h5_put_text(file, "errors/units", "mass");
    h5_put_text(file, "observables/units", "mass");
    h5_put_text(file, "observables/names", names);
    h5_put_real(file, "observables/horizon_error", atlas->horizon_error);
    write_chart(file, "observables", &atlas->chart);
    write_evidence(file, "observables", &atlas->evidence);
}

static void write_runs(H5File *file, const FieldTable *table) {
    Arena arena = {0};
    double *pairs = arena_reals(&arena, 2 * table->n_runs);
    if (!pairs) {
        file->status = arena_status(&arena);
        return;
    }
    for (size_t k = 0; k < table->n_runs; k++) {
        const Run run = table->runs[k];
        const double term = run.p * (table->order_u + 1) + run.q;
        pairs[2 * k] = term * (double)field_table_block(table) + run.offset;
        pairs[2 * k + 1] = run.length;
    }
    h5_put_array(file, "metric/runs", (Shape){2, {table->n_runs, 2}}, pairs);
    arena_free(&arena);
}

static void write_metric(H5File *file, const Atlas *atlas) {
    const FieldTable *table = &atlas->fields;
    h5_put_int(file, "metric/order_s", table->order_s);
    h5_put_int(file, "metric/order_u", table->order_u);
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        const char *group = d == ALONG_X ? "metric/x" : "metric/theta";
        h5_put_int(file, H5_PATH(group, "terms"), table->nodes[d]);
        h5_put_real(file, H5_PATH(group, "stretch"), table->stretch[d]);
        h5_put_real(file, H5_PATH(group, "growth"), table->growth[d]);
    }
    write_runs(file, table);
    put_list(file, "metric/coefficients", table->n_coefficients, table->coefficients);
    h5_put_real(file, "metric/error", atlas->metric_error);
    h5_put_real(file, "metric/derivative_error", atlas->derivative_error);
    write_evidence(file, "metric", &atlas->metric_evidence);
}

static void write_modes(H5File *file, const Atlas *atlas) {
    char labels[ATLAS_MOST_MODES * LABEL_TEXT_SIZE] = "", *end = labels;
    for (int k = 0; k < atlas->n_modes; k++) {
        const AtlasMode *mode = &atlas->modes[k];
        const char *group = H5_PATH("modes", LABEL_TEXT(mode->label, '_'));
        end = stpcpy(stpcpy(end, k ? " " : ""), LABEL_TEXT(mode->label, ','));
        h5_put_real(file, H5_PATH(group, "error"), mode->error);
        write_chart(file, group, &mode->chart);
        write_evidence(file, group, &mode->evidence);
    }
    h5_put_text(file, "modes/labels", labels);
}

void atlas_write(H5File *file, const Atlas *atlas) {
    physics_write(file, &atlas->physics);
    for (int k = STRENGTH + 1; k < atlas->physics.n_parameters; k++)
        h5_put_real(file, H5_PATH("request", atlas->shared[k].keyword), atlas->shared[k].value);
    notes_write(file, &atlas->notes);
    write_domain(file, &atlas->domain);
    write_observables(file, atlas);
    write_metric(file, atlas);
    write_modes(file, atlas);
}
