#include "atlas/fit/fields_fit.h"

#include "atlas/fit/tuning.h"

#include <string.h>

/* The least-squares line through the stretches that the solver chose for the strongest holes, in
 * logarithms. A static hole has no stretch in θ, which counts as 1. */
static void choose_stretch(const Lattice *lattice, const Sample *const *samples, Direction d,
                           FieldTable *table) {
    const size_t count = (size_t)lattice->order[BETWEEN_U] + 1;
    double x = 0, y = 0, xx = 0, xy = 0;
    for (size_t node = lattice->n_nodes - count; node < lattice->n_nodes; node++) {
        const double spin = lattice->places[node].spin, depth = -log1p(-spin * spin) / 2;
        const double stretch = log(samples[node]->series->grid.along[d].stretch);
        x += depth / (double)count;
        y += stretch / (double)count;
        xx += depth * depth / (double)count;
        xy += depth * stretch / (double)count;
    }
    /* Over a short range of spins the slope would be the solver's noise. */
    table->growth[d] = (xy - x * y) / (xx - x * x + LEAST_DEPTH_VARIANCE);
    table->stretch[d] = exp(y - table->growth[d] * x);
}

static void choose_grid(const Lattice *lattice, const Sample *const *samples, FieldTable *table) {
    for (Direction d = ALONG_X; d <= ALONG_THETA; d++) {
        int most = 1;
        for (size_t node = 0; node < lattice->n_nodes; node++) {
            const int n = samples[node]->series->grid.along[d].n;
            most = n > most ? n : most;
        }
        table->nodes[d] = (int)fmin(GRID_MARGIN * most, AXIS_MAX_NODES);
        choose_stretch(lattice, samples, d, table);
    }
}

static Status resample(const FieldTable *table, const Sample *sample, double spin, double *block) {
    Arena arena = {0};
    Series series;
    Status status = series_init(&series, field_table_grid(table, spin), table->n_fields, &arena);
    if (status == STATUS_OK)
        status = series_interpolate(sample->series, &series);
    if (status == STATUS_OK)
        memcpy(block, series.coefficients, series_size(&series) * sizeof *block);
    arena_free(&arena);
    return status;
}

/* One row in θ of each node's block, as a chart. Only w changes sign with the spin. */
static void fit_row(const Lattice *lattice, const FieldTable *table, const double *blocks,
                    size_t offset, Chart *row) {
    const size_t block = field_table_block(table);
    const bool odd = offset / (block / (size_t)table->n_fields) == FIELD_OMEGA;
    for (size_t node = 0; node < lattice->n_nodes; node++) {
        const double *values = blocks + node * block + offset;
        double *mirror = lattice_slot(lattice, row, node, true);
        for (size_t j = 0; lattice->images == 2 && j < row->count; j++)
            mirror[j] = odd ? -values[j] : values[j];
        memcpy(lattice_slot(lattice, row, node, false), values, row->count * sizeof *values);
    }
    lattice_transform(lattice, row);
}

/* With mirror images, only a coefficient whose parity in u is its field's is not zero. */
static void keep_runs(const Chart *row, int images, size_t offset, double negligible,
                      FieldTable *table) {
    const size_t field = offset / (field_table_block(table) / (size_t)table->n_fields);
    for (int p = 0; p <= row->order_s; p++)
        for (int q = images == 2 && field == FIELD_OMEGA; q <= row->order_u; q += images) {
            const double *term = chart_term(row, p, q);
            size_t length = row->count;
            while (length > 0 && fabs(term[length - 1]) < negligible)
                length--;
            if (length == 0)
                continue;
            table->runs[table->n_runs++] = (Run){p, q, (int)offset, (int)length};
            memcpy(table->coefficients + table->n_coefficients, term, length * sizeof *term);
            table->n_coefficients += length;
        }
}

static Status fill(const Lattice *lattice, const Sample *const *samples, double negligible,
                   FieldTable *table, Arena *scratch) {
    const size_t block = field_table_block(table);
    double *blocks = arena_reals(scratch, lattice->n_nodes * block);
    Chart row;
    TRY(lattice_chart(lattice, (size_t)table->nodes[ALONG_THETA], &row, scratch));
    for (size_t node = 0; node < lattice->n_nodes; node++)
        TRY(resample(table, samples[node], lattice->places[node].spin, blocks + node * block));
    for (size_t offset = 0; offset < block; offset += row.count) {
        fit_row(lattice, table, blocks, offset, &row);
        keep_runs(&row, lattice->images, offset, negligible, table);
    }
    return STATUS_OK;
}

Status fields_fit(const Lattice *lattice, const Sample *const *samples, double negligible,
                  FieldTable *table, Arena *arena) {
    *table = (FieldTable){.order_s = lattice->order[BETWEEN_S],
                          .order_u = lattice->images * lattice->order[BETWEEN_U],
                          .n_fields = samples[0]->series->n_fields};
    choose_grid(lattice, samples, table);
    /* Pages that stay untouched cost no memory. */
    const size_t room = lattice->n_nodes * field_table_block(table);
    table->coefficients = arena_reals(arena, room);
    table->runs = arena_alloc(arena, room / (size_t)table->nodes[ALONG_THETA], sizeof(Run));
    TRY(arena_status(arena));
    Arena scratch = {0};
    const Status status = fill(lattice, samples, negligible, table, &scratch);
    arena_free(&scratch);
    return status;
}
