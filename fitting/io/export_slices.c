#include "fitting/io/export_slices.h"

#include "fitting/io/template.h"
#include "initial_data/slice/slice.h"

#include <string.h>

/* See fitting/build.mk. */
extern const char TEMPLATE_c_slices[], TEMPLATE_slice_formulas[];

enum { NUMBERS_PER_LINE = 4 };

static void write_reals(FILE *stream, const double *values, int count, const char *between_lines) {
    for (int i = 0; i < count; i++) {
        syntax_real(stream, TO_C, values[i]);
        if (i + 1 < count)
            (void)fputs((i + 1) % NUMBERS_PER_LINE ? ", " : between_lines, stream);
    }
}

static void write_coefficients(FILE *stream, const SliceTable *table) {
    for (const DoubleSeries *s = table->series; s < table->series + SERIES_COUNT; s++)
        if (s->rows) {
            (void)fputs("    ", stream);
            write_reals(stream, s->coefficients, s->rows * s->columns, ",\n    ");
            (void)fputs(",\n", stream);
        }
}

static bool put_table(FILE *stream, const SliceTable *table, const char *name) {
    if (strcmp(name, "COEFFICIENTS") == 0)
        write_coefficients(stream, table);
    else if (strcmp(name, "SIZES") == 0)
        for (int k = 0; k < SERIES_COUNT; k++)
            (void)fprintf(stream, "{%d, %d}, ", table->series[k].rows, table->series[k].columns);
    else if (strcmp(name, "MOST_ROWS") == 0)
        (void)fprintf(stream, "%d", table->most_rows);
    else if (strcmp(name, "MOST_COLUMNS") == 0)
        (void)fprintf(stream, "%d", table->most_columns);
    else if (strcmp(name, "HOLE") == 0)
        write_reals(
            stream,
            (double[]){table->a, table->rho_h, table->radial_stretch, table->angular_stretch}, 4,
            ", ");
    else
        return false;
    return true;
}

static bool put(FILE *stream, const void *context, const char *name) {
    const Slice *slices = context, *ingoing = &slices[SLICING_INGOING];
    if (strcmp(name, "HORIZONS") == 0)
        write_reals(stream, (double[]){slices[0].horizon, slices[1].horizon, slices[2].horizon},
                    SLICINGS, ", ");
    else if (strcmp(name, "ERRORS") == 0)
        (void)fprintf(stream, "%.2g, %.2g, %.2g", slices[0].error, slices[1].error,
                      slices[2].error);
    else if (strcmp(name, "DEPTH") == 0)
        syntax_real(stream, TO_C, ingoing->depth);
    else if (strcmp(name, "DEPTH_ERROR") == 0)
        (void)fprintf(stream, "%.2g", ingoing->depth_error);
    else
        return put_table(stream, &ingoing->table, name);
    return true;
}

static bool put_reason(FILE *stream, const void *reason, const char *name) {
    (void)name;
    syntax_plain(stream, reason);
    return true;
}

Status export_slices(const Artifact *fit, char **text) {
    Arena arena = {0};
    Slice slices[SLICINGS];
    SliceTables tables;
    Status status = slice_tables(fit, &tables, &arena);
    for (Slicing s = 0; s < SLICINGS && status == STATUS_OK; s++)
        status = slice_from_tables(&tables, s, &slices[s]);
    const Template data = {.language = TO_C,
                           .header = "",
                           .source = TEMPLATE_c_slices,
                           .formulas = (const char *[]){TEMPLATE_slice_formulas, NULL},
                           .scope = "cell",
                           .put = put,
                           .context = slices};
    const Template none = {.language = TO_C,
                           .header = "",
                           .source = "// This hole has no initial data: @REASON@.\n",
                           .put = put_reason,
                           .context = status_message()};
    if (status != STATUS_SYSTEM)
        status = template_text(status == STATUS_OK ? &data : &none, text);
    arena_free(&arena);
    return status;
}
