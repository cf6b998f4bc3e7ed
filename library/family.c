/* A family's file, and what it holds. One that is solved is read from its file too. */
#include "core/io/output.h"
#include "library/description.h"
#include "library/family_limits.h"
#include "library/host/host.h"
#include "library/host/source.h"
#include "solver/io/family_file.h"

#include <stdlib.h>
#include <string.h>

struct bonnet_family {
    Physics physics;
    FamilyTable table;
    /* The names of the observables that it has, and the table's row for each as its value. */
    bonnet_result *rows;
    H5Image file;
    char description[DESCRIPTION_SIZE];
};

typedef struct {
    FileSource source;
    bonnet_family *family;
} Opening;

typedef struct {
    const bonnet_family *family;
    const char *path;
} Saving;

static Status require_family(H5File *file) {
    char kind[NAME_SIZE];
    h5_get_text(file, "kind", kind, sizeof kind);
    TRY(file->status);
    if (strcmp(kind, FAMILY_KIND) != 0)
        return FAIL(STATUS_BAD_INPUT, "%s is of kind '%s', and not a family", file->path, kind);
    return STATUS_OK;
}

static Status list_observables(bonnet_family *family) {
    const ObservableTable all = family_observables(&family->physics);
    TRY(result_create(all.count, &family->rows));
    for (int row = 0; row < all.count; row++)
        if (!isnan(family->table.values[row][0]))
            result_add(family->rows, all.row[row].name, (Measured){row, NAN, NULL});
    return STATUS_OK;
}

static Status read_family(H5File *file, void *context) {
    bonnet_family *family = context;
    TRY(require_family(file));
    family_read(file, &family->physics, &family->table);
    TRY(file->status);
    describe_family(&family->physics, &family->table, family->description);
    return list_observables(family);
}

static Status load(void *context) {
    const Opening *opening = context;
    return source_read(opening->source, read_family, opening->family, &opening->family->file);
}

static Status create(FileSource source, bonnet_family **family) {
    if (!family)
        return FAIL(STATUS_BAD_INPUT, "no place given for the family");
    *family = calloc(1, sizeof **family);
    const Status status = *family ? host_call(load, &(Opening){source, *family})
                                  : FAIL(STATUS_SYSTEM, "out of memory");
    if (status != STATUS_OK) {
        bonnet_family_close(*family);
        *family = NULL;
    }
    return status;
}

int bonnet_family_load(const char *path, bonnet_family **family) {
    return create((FileSource){.path = path}, family);
}

int bonnet_family_from_bytes(const void *bytes, size_t size, bonnet_family **family) {
    return create((FileSource){NULL, bytes, size}, family);
}

static Status peek(void *path) {
    H5File file;
    h5_open(&file, path);
    const Status status = require_family(&file);
    (void)h5_close(&file);
    return status;
}

static Status peek_in_turn(void *path) {
    return host_with_hdf5(peek, path);
}

int bonnet_is_family(const char *path) {
    return path && host_call(peek_in_turn, (void *)path) == STATUS_OK;
}

int bonnet_family_to_bytes(const bonnet_family *family, const void **bytes, size_t *size) {
    return source_give(family ? &family->file : NULL, "family", bytes, size);
}

static Status save(void *context) {
    const Saving *saving = context;
    return output_write(saving->path, saving->family->file.bytes, saving->family->file.size);
}

int bonnet_family_save(const bonnet_family *family, const char *path) {
    if (!family || !path || !*path)
        return FAIL(STATUS_BAD_INPUT, "it needs a family and a file name");
    return host_call(save, &(Saving){family, path});
}

void bonnet_family_close(bonnet_family *family) {
    if (!family)
        return;
    bonnet_result_close(family->rows);
    free(family->file.bytes);
    free(family);
}

size_t bonnet_family_size(const bonnet_family *family) {
    return family ? family->table.count : 0;
}

static Status find_columns(const bonnet_family *family, const char *name, const double **values,
                           const double **errors) {
    if (strcmp(name, "regularity") == 0) {
        *values = family->table.regularity;
        return STATUS_OK;
    }
    Measured row;
    TRY(result_find(family->rows, "observable", name, &row));
    *values = family->table.values[(int)row.value];
    *errors = family->table.errors[(int)row.value];
    return STATUS_OK;
}

static void give_column(const double *column, size_t count, double *place) {
    for (size_t i = 0; place && i < count; i++)
        place[i] = column ? column[i] : NAN;
}

int bonnet_family_observable(const bonnet_family *family, const char *name, double *values,
                             double *errors) {
    const double *own_values = NULL, *own_errors = NULL;
    const Status status =
        family && name && values
            ? find_columns(family, name, &own_values, &own_errors)
            : FAIL(STATUS_BAD_INPUT, "it needs a family, a name and a place for the values");
    give_column(own_values, bonnet_family_size(family), values);
    give_column(own_errors, bonnet_family_size(family), errors);
    return status;
}

const char *bonnet_family_observable_name(const bonnet_family *family, int index) {
    return family ? bonnet_result_name(family->rows, index) : NULL;
}

int bonnet_family_limits(const bonnet_family *family, bonnet_result **onset, bonnet_result **end) {
    return limits_give(family ? &family->table.limits : NULL, onset, end);
}

const char *bonnet_family_note(const bonnet_family *family, int index) {
    return family ? result_note(&family->table.notes, index) : NULL;
}

const char *bonnet_family_description(const bonnet_family *family) {
    return family ? family->description : NULL;
}
