#include "fitting/io/export_atlas.h"

#include "fitting/io/template.h"

#include <string.h>

/* See fitting/build.mk. */
extern const char TEMPLATE_atlas_header[], TEMPLATE_atlas_python[], TEMPLATE_atlas_c[],
    TEMPLATE_atlas_numpy[], TEMPLATE_atlas_jax[], TEMPLATE_domain_formulas[];

typedef struct {
    const Atlas *atlas;
    Language language;
    const char *sha256, *own_source;
} AtlasExport;

/* The tables are tuples in Python and structures in C. */
static const char *brackets(const AtlasExport *export) {
    return export->language == TO_C ? "{}" : "()";
}

/* Each is {name, column, backward column, odd, bald slope, error}. A negative column is
 * -1 - Source. */
static void write_observables(FILE *stream, const AtlasExport *export) {
    for (int k = 0; k < export->atlas->n_observables; k++) {
        const AtlasObservable *row = &export->atlas->observables[k];
        const int given = row->source == SOURCE_SERIES ? 0 : -1 - (int)row->source;
        (void)fprintf(stream, "    %c\"%s\", %d, %d, %d, %.17g, %.17g%c,\n", brackets(export)[0],
                      row->name, given ? given : row->column, given ? given : row->backward_column,
                      row->odd, row->bald_slope, row->error, brackets(export)[1]);
    }
}

/* {first coefficient, terms in s, terms in u, quantities} */
static void write_shape(FILE *stream, const AtlasExport *export, const Chart *chart, size_t first) {
    (void)fprintf(stream, "%c%zu, %d, %d, %zu%c", brackets(export)[0], first, chart->order_s + 1,
                  chart->order_u + 1, chart->count, brackets(export)[1]);
}

static size_t chart_size(const Chart *chart) {
    return chart_terms(chart) * chart->count;
}

/* Each is {family, l, m, n, error, shape}. */
static void write_modes(FILE *stream, const AtlasExport *export) {
    size_t first = chart_size(&export->atlas->chart);
    for (int k = 0; k < export->atlas->n_modes; k++) {
        const AtlasMode *mode = &export->atlas->modes[k];
        (void)fprintf(stream, "    %c\"%s\", %d, %d, %d, %.17g, ", brackets(export)[0],
                      MODE_TYPE_NAMES[mode->label.type], mode->label.l, mode->label.m,
                      mode->label.n, mode->error);
        write_shape(stream, export, &mode->chart, first);
        (void)fprintf(stream, "%c,\n", brackets(export)[1]);
        first += chart_size(&mode->chart);
    }
}

/* One flat list, whose brackets are left to the template. */
static void write_coefficients(FILE *stream, const Atlas *atlas) {
    syntax_row(stream, TO_C, atlas->chart.coefficients, chart_size(&atlas->chart));
    for (const AtlasMode *mode = atlas->modes; mode < atlas->modes + atlas->n_modes; mode++) {
        (void)fputs(",\n      ", stream);
        syntax_row(stream, TO_C, mode->chart.coefficients, chart_size(&mode->chart));
    }
}

/* The members of a Curve. */
static void write_curve(FILE *stream, const AtlasExport *export, const Curve *curve) {
    (void)fprintf(stream, "%.17g, %d, %d, %c\n      ", curve->scale, curve->even, curve->order,
                  brackets(export)[0]);
    syntax_row(stream, TO_C, curve->coefficients, (size_t)curve->order + 1);
    (void)fprintf(stream, ",%c", brackets(export)[1]);
}

static bool put_list(FILE *stream, const AtlasExport *export, const char *name) {
    const Atlas *atlas = export->atlas;
    if (strcmp(name, "OBSERVABLES") == 0)
        write_observables(stream, export);
    else if (strcmp(name, "ENUMERATORS") == 0)
        for (int k = 0; k < atlas->n_observables; k++)
            (void)fprintf(stream, "    BONNET_ATLAS_%s,\n", atlas->observables[k].name);
    else if (strcmp(name, "SHARED") == 0)
        for (int k = STRENGTH + 1; k < atlas->physics.n_parameters; k++)
            (void)fprintf(stream, "; %s = %.15g", atlas->shared[k].keyword, atlas->shared[k].value);
    else if (strcmp(name, "SHAPE") == 0)
        write_shape(stream, export, &atlas->chart, 0);
    else if (strcmp(name, "MODES") == 0)
        write_modes(stream, export);
    else if (strcmp(name, "COEFFICIENTS") == 0)
        write_coefficients(stream, atlas);
    else if (strcmp(name, "ONSET") == 0)
        write_curve(stream, export, &atlas->domain.onset);
    else if (strcmp(name, "BOUND") == 0)
        write_curve(stream, export, &atlas->domain.bound);
    else if (strcmp(name, "TOP") == 0)
        write_curve(stream, export, &atlas->domain.top);
    else if (strcmp(name, "SHA256") == 0)
        (void)fputs(export->sha256, stream);
    else if (strcmp(name, "EXPORT_SOURCE") == 0)
        (void)fputs(export->own_source, stream);
    else
        return false;
    return true;
}

static bool put(FILE *stream, const void *context, const char *name) {
    const Atlas *atlas = ((const AtlasExport *)context)->atlas;
    const struct {
        const char *name;
        double value;
    } numbers[] = {
        {"MOST_ALPHA", atlas->domain.most.alpha_m2},
        {"MOST_SPIN", atlas->domain.most.spin},
        {"LEAST_SPIN", atlas->domain.least_spin},
        {"MIRRORED", atlas->domain.mirrored},
        {"REACH", atlas->domain.reach},
        {"MOST_TERMS", CHEBYSHEV_MOST_TERMS},
    };
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (strcmp(name, numbers[i].name) == 0) {
            (void)fprintf(stream, "%.17g", numbers[i].value);
            return true;
        }
    return put_list(stream, context, name);
}

Status export_atlas(const Atlas *atlas, const char *language, const char *sha256,
                    const char *own_source, char **text) {
    const bool to_c = !strcmp(language, "c"), to_jax = !strcmp(language, "jax");
    *text = NULL;
    if (!to_c && !to_jax && strcmp(language, "python") != 0)
        return FAIL(STATUS_BAD_INPUT, "an atlas goes only to jax, python or c, not to '%.60s'",
                    language);
    const AtlasExport export = {atlas, to_c ? TO_C : TO_PYTHON, sha256, own_source};
    const Template template = {
        .language = export.language,
        .header = TEMPLATE_atlas_header,
        .source = to_c ? TEMPLATE_atlas_c : TEMPLATE_atlas_python,
        .arrays = to_jax ? TEMPLATE_atlas_jax : TEMPLATE_atlas_numpy,
        .formulas = (const char *const[]){TEMPLATE_domain_formulas, NULL},
        .scope = "atlas",
        .physics = &atlas->physics,
        .notes = &atlas->notes,
        .put = put,
        .context = &export,
    };
    return template_text(&template, text);
}
