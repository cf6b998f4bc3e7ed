#include "fitting/io/export.h"

#include "core/spacetime/kerr.h"
#include "fitting/io/template.h"

#include <string.h>

/* See fitting/build.mk. */
extern const char TEMPLATE_header[], TEMPLATE_python[], TEMPLATE_c[], TEMPLATE_mathematica[],
    TEMPLATE_julia[], TEMPLATE_line_element[], TEMPLATE_fit_formulas[];

static void write_parameters(FILE *stream, const Export *export) {
    const char *separator = "";
    const ObservableTable table = observables_covered(&export->fit->solution.physics);
    for (int i = 0; i < table.count; i++) {
        const Measured *number = &export->observables[i];
        if (number->absent || table.row[i].orbit != NO_ORBIT)
            continue;
        (void)fprintf(stream, "%s  %-16s = %.12g +- %.2g", separator, table.row[i].name,
                      number->value, number->error);
        separator = "\n";
    }
}

static void write_regularity(FILE *stream, double regularity) {
    if (isnan(regularity))
        (void)fputs("not known", stream);
    else
        (void)fprintf(stream, "%.6g", regularity);
}

static void write_names(FILE *stream, const Physics *physics, const char *quote) {
    for (int k = 0; k < physics_shown_fields(physics); k++)
        (void)fprintf(stream, "%s%s%s%s", k ? ", " : "", quote, physics_field_name(physics, k),
                      quote);
}

static void write_sizes(FILE *stream, const Model *model, Direction direction) {
    for (int k = 0; k < model->n_fields; k++)
        (void)fprintf(stream, "%s%d", k ? ", " : "",
                      direction == ALONG_X ? model->field[k].n_radial : model->field[k].n_angular);
}

static bool put_list(FILE *stream, const Export *export, const char *name) {
    const Model *model = &export->fit->model;
    const Physics *physics = &export->fit->solution.physics;
    if (strcmp(name, "COEFFICIENTS") == 0)
        syntax_coefficients(stream, export->language, model);
    else if (strcmp(name, "ROWS") == 0)
        write_sizes(stream, model, ALONG_X);
    else if (strcmp(name, "COLUMNS") == 0)
        write_sizes(stream, model, ALONG_THETA);
    else if (strcmp(name, "FIELD_LIST") == 0)
        write_names(stream, physics, "");
    else if (strcmp(name, "FIELD_NAMES") == 0)
        write_names(stream, physics, "\"");
    else if (strcmp(name, "PARAMETERS") == 0)
        write_parameters(stream, export);
    else if (strcmp(name, "REGULARITY") == 0)
        write_regularity(stream, export->fit->solution.regularity);
    else if (strcmp(name, "INITIAL_DATA") == 0)
        (void)fputs(export->initial_data, stream);
    else if (strcmp(name, "GUARD") == 0) /* a second hole must clash, not vanish behind the first */
        (void)fprintf(stream, "%.16s_%s", export->fit_sha256, UNITS_NAMES[export->units]);
    else
        return false;
    return true;
}

static bool put_text(FILE *stream, const Export *export, const char *name) {
    const char *const texts[][2] = {
        {"UNIT", export->units == UNITS_MASS ? "M" : "rho_H"},
        {"BASIS", BASIS_NAMES[export->fit->model.basis]},
        {"SOLUTION_SHA256", export->solution_sha256},
        {"FIT_SHA256", export->fit_sha256},
        {"FIT_SOURCE", export->fit_source},
        {"EXPORT_SOURCE", export->export_source},
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        if (strcmp(name, texts[i][0]) == 0) {
            syntax_plain(stream, texts[i][1]);
            return true;
        }
    return false;
}

static bool put_number(FILE *stream, const Export *export, const char *name) {
    const Model *model = &export->fit->model;
    const Expansion most = model_envelope(model);
    const struct {
        const char *name;
        double value;
        bool brief;
    } numbers[] = {
        {"RHO_H", export->rho_h, false},
        {"MASS", export->observables[OBS_MASS].value, false},
        {"KERR_MASS", kerr_mass(model->kerr_spin), false},
        {"KERR_A", model->kerr_spin * kerr_mass(model->kerr_spin), false},
        {"STRETCH", model->stretch, false},
        {"CHEBYSHEV", model->basis == BASIS_CHEBYSHEV, true},
        {"N_FIELDS", model->n_fields, true},
        {"MOST_ROWS", most.n_radial, true},
        {"MOST_COLUMNS", most.n_angular, true},
        {"FIT_ERROR", model->field[model_worst_field(model)].error, true},
        {"SOLUTION_ERROR", export->fit->solution.field_error, true},
    };
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (strcmp(name, numbers[i].name) == 0) {
            if (numbers[i].brief)
                (void)fprintf(stream, "%.3g", numbers[i].value);
            else
                syntax_real(stream, export->language, numbers[i].value);
            return true;
        }
    return false;
}

static bool put(FILE *stream, const void *context, const char *name) {
    return put_list(stream, context, name) || put_text(stream, context, name) ||
           put_number(stream, context, name);
}

Status export_write(const Export *export, const char *path) {
    const char *const sources[] = {[TO_PYTHON] = TEMPLATE_python,
                                   [TO_C] = TEMPLATE_c,
                                   [TO_MATHEMATICA] = TEMPLATE_mathematica,
                                   [TO_JULIA] = TEMPLATE_julia};
    const char *const formulas[] = {TEMPLATE_line_element, TEMPLATE_fit_formulas, NULL};
    const Template template = {.language = export->language,
                               .header = TEMPLATE_header,
                               .source = sources[export->language],
                               .formulas = formulas,
                               .scope = "fit",
                               .physics = &export->fit->solution.physics,
                               .notes = &export->fit->solution.notes,
                               .put = put,
                               .context = export};
    return template_write(&template, path);
}
