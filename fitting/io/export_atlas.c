#include "fitting/io/export_atlas.h"

#include "atlas/io/atlas_file.h"
#include "core/io/provenance.h"
#include "fitting/io/template.h"

#include <string.h>

/* See fitting/build.mk. */
extern const char TEMPLATE_atlas_header[], TEMPLATE_atlas_python[], TEMPLATE_atlas_c[],
    TEMPLATE_domain_formulas[];

typedef struct {
    Atlas atlas;
    Language language;
    char sha256[SHA256_TEXT_SIZE];
    const char *own_source;
} AtlasExport;

/* The tables are tuples in Python and structures in C. */
static const char *brackets(const AtlasExport *export) {
    return export->language == TO_C ? "{}" : "()";
}

/* Each is {name, column, odd, error}. A negative column is -1 - Source. */
static void write_observables(FILE *stream, const AtlasExport *export) {
    int column = 1;
    for (int k = 0; k < export->atlas.n_observables; k++) {
        const AtlasObservable *observable = &export->atlas.observables[k];
        const Source source = observable->source;
        (void)fprintf(stream, "    %c\"%s\", %d, %d, %.17g%c,\n", brackets(export)[0],
                      observable->name, source == SOURCE_SERIES ? column++ : -1 - (int)source,
                      observable->odd, observable->error, brackets(export)[1]);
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
    size_t first = chart_size(&export->atlas.chart);
    for (int k = 0; k < export->atlas.n_modes; k++) {
        const AtlasMode *mode = &export->atlas.modes[k];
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
    (void)fprintf(stream, "%.17g, %d, %c\n      ", curve->scale, curve->order, brackets(export)[0]);
    syntax_row(stream, TO_C, curve->coefficients, (size_t)curve->order + 1);
    (void)fprintf(stream, ",%c", brackets(export)[1]);
}

static bool put_list(FILE *stream, const AtlasExport *export, const char *name) {
    const Atlas *atlas = &export->atlas;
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
    const Atlas *atlas = &((const AtlasExport *)context)->atlas;
    const struct {
        const char *name;
        double value;
    } numbers[] = {
        {"MOST_ALPHA", atlas->domain.most.alpha_m2},
        {"MOST_SPIN", atlas->domain.most.spin},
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

Status export_atlas(const char *input, Language language, const char *own_source,
                    const char *output) {
    if (language != TO_PYTHON && language != TO_C)
        return FAIL(STATUS_BAD_INPUT, "%s is an atlas, which goes only --to python or c", input);
    AtlasExport export = {.language = language, .own_source = own_source};
    TRY(file_sha256(input, export.sha256));
    TRY(atlas_open(&export.atlas, input));
    const Template template = {
        .language = language,
        .header = TEMPLATE_atlas_header,
        .source = language == TO_C ? TEMPLATE_atlas_c : TEMPLATE_atlas_python,
        .formulas = (const char *const[]){TEMPLATE_domain_formulas, NULL},
        .scope = "atlas",
        .physics = &export.atlas.physics,
        .notes = &export.atlas.notes,
        .put = put,
        .context = &export,
    };
    const Status status = template_write(&template, output);
    arena_free(&export.atlas.arena);
    return status;
}
