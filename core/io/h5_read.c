#include "core/io/h5.h"

#include "core/base/version.h"
#include "core/io/h5_fault.h"

#include <errno.h>
#include <hdf5.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static Status check_readable(const char *path) {
    struct stat found;
    if (stat(path, &found) != 0 || access(path, R_OK) != 0)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(found.st_mode))
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: it is not a regular file", path);
    return STATUS_OK;
}

static void check_version(H5File *file) {
    if (H5Aexists(file->id, "format_version") == 0) {
        file->status =
            FAIL(STATUS_BAD_INPUT, "%s is not a Bonnet file: it has no format_version", file->path);
        return;
    }
    const int version = h5_get_int(file, "format_version", 1, INT_MAX);
    if (version > FORMAT_VERSION)
        file->status = FAIL(STATUS_BAD_INPUT,
                            "%s has format version %d, newer than this Bonnet's %d: update Bonnet",
                            file->path, version, FORMAT_VERSION);
}

void h5_open(H5File *file, const char *path) {
    *file = (H5File){.id = -1, .path = path, .status = check_readable(path)};
    if (file->status != STATUS_OK)
        return;
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    /* Files are replaced by renaming and never changed, so a reader needs no lock. */
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_file_locking(access, false, true);
    file->id = H5Fopen(path, H5F_ACC_RDONLY, access);
    if (file->id < 0)
        h5_explain_open(file);
    H5Pclose(access);
    /* A host program may have the file open already, and HDF5 then insists on its settings. */
    if (file->id < 0)
        file->id = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    if (file->id >= 0) {
        file->status = STATUS_OK;
        check_version(file);
    }
}

void h5_open_image(H5File *file, const void *bytes, size_t size) {
    *file = (H5File){.id = -1, .path = "the file in memory"};
    if (!bytes || size == 0) {
        file->status = FAIL(STATUS_BAD_INPUT, "%s is empty", file->path);
        return;
    }
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    /* HDF5 takes a copy, and leaves the bytes as they are. */
    if (H5Pset_fapl_core(access, H5_MEMORY_STEP, 0) >= 0 &&
        H5Pset_file_image(access, (void *)bytes, size) >= 0)
        file->id = H5Fopen(H5_MEMORY_NAME, H5F_ACC_RDONLY, access);
    if (file->id < 0)
        h5_explain_open(file);
    H5Pclose(access);
    if (file->id >= 0)
        check_version(file);
}

static hid_t open_scalar(H5File *file, const char *path) {
    if (file->status != STATUS_OK)
        return -1;
    char group[H5_PATH_SIZE];
    const char *name = h5_split(path, group);
    const hid_t attribute = H5Aopen_by_name(file->id, group, name, H5P_DEFAULT, H5P_DEFAULT);
    if (attribute < 0) {
        h5_explain_entry(file, path);
        return -1;
    }
    const hid_t space = H5Aget_space(attribute);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    H5Sclose(space);
    if (count == 1)
        return attribute;
    h5_reject(file, path, "has the wrong shape: it must be one value");
    H5Aclose(attribute);
    return -1;
}

/* Also takes the variable-length strings that h5py writes. */
static bool read_text(hid_t attribute, hid_t type, char *value, size_t size) {
    if (H5Tis_variable_str(type) <= 0)
        return H5Tget_size(type) < size && H5Aread(attribute, type, value) >= 0;
    char *text = NULL;
    const bool fits = H5Aread(attribute, type, (void *)&text) >= 0 && text && strlen(text) < size;
    if (fits)
        memcpy(value, text, strlen(text) + 1);
    H5free_memory(text);
    return fits;
}

bool h5_has(H5File *file, const char *name) {
    char group[H5_PATH_SIZE];
    const char *attribute = h5_split(name, group);
    if (file->status != STATUS_OK)
        return false;
    const htri_t found = H5Aexists_by_name(file->id, group, attribute, H5P_DEFAULT);
    if (found < 0)
        h5_explain_entry(file, name);
    return found > 0;
}

/* HDF5 fails if asked of a link in a group that is missing. */
bool h5_has_object(H5File *file, const char *name) {
    char part[H5_PATH_SIZE];
    for (size_t end = 0; file->status == STATUS_OK; end++) {
        end += strcspn(name + end, "/");
        (void)snprintf(part, sizeof part, "%.*s", (int)end, name);
        const htri_t found = H5Lexists(file->id, part, H5P_DEFAULT);
        if (found < 0)
            h5_explain_entry(file, name);
        if (found <= 0 || !name[end])
            return found > 0;
    }
    return false;
}

void h5_get_text(H5File *file, const char *name, char *value, size_t size) {
    memset(value, 0, size);
    const hid_t attribute = open_scalar(file, name);
    if (attribute < 0)
        return;
    const hid_t type = H5Aget_type(attribute);
    if (H5Tget_class(type) != H5T_STRING)
        h5_reject(file, name, "is not text");
    else if (!read_text(attribute, type, value, size))
        h5_reject(file, name, "is too long, or is damaged");
    H5Tclose(type);
    H5Aclose(attribute);
}

double h5_get_real(H5File *file, const char *name) {
    const hid_t attribute = open_scalar(file, name);
    if (attribute < 0)
        return 0;
    double value = 0;
    if (H5Aread(attribute, H5T_NATIVE_DOUBLE, &value) < 0 || !isfinite(value))
        h5_reject(file, name, "is not a finite number");
    H5Aclose(attribute);
    return file->status == STATUS_OK ? value : 0;
}

int h5_get_int(H5File *file, const char *name, int least, int most) {
    const double value = h5_get_real(file, name);
    if (value < least || value > most || value != floor(value)) {
        char fault[96];
        (void)snprintf(fault, sizeof fault, "is %g, not a whole number from %d to %d", value, least,
                       most);
        h5_reject(file, name, fault);
    }
    return file->status == STATUS_OK ? (int)value : 0;
}

Shape h5_get_shape(H5File *file, const char *name) {
    Shape shape = {0};
    if (file->status != STATUS_OK)
        return shape;
    const hid_t dataset = H5Oopen(file->id, name, H5P_DEFAULT);
    if (dataset < 0) {
        h5_explain_entry(file, name);
        return shape;
    }
    const hid_t space = H5Dget_space(dataset);
    const int rank = H5Sget_simple_extent_ndims(space);
    hsize_t size[H5_MAX_RANK];
    if (rank < 0)
        h5_reject(file, name, "is not an array");
    else if (rank > H5_MAX_RANK || H5Sget_simple_extent_dims(space, size, NULL) < 0)
        h5_reject(file, name, "has the wrong shape");
    else
        for (; shape.rank < rank; shape.rank++)
            shape.size[shape.rank] = size[shape.rank];
    H5Sclose(space);
    H5Oclose(dataset);
    return shape;
}

static bool same_shape(Shape a, Shape b) {
    return a.rank == b.rank && memcmp(a.size, b.size, (size_t)a.rank * sizeof *a.size) == 0;
}

/* HDF5 would convert any other type, and the digits that it lacks would go unnoticed. */
static bool holds_doubles(hid_t dataset) {
    const hid_t type = H5Dget_type(dataset);
    const bool doubles = H5Tget_class(type) == H5T_FLOAT && H5Tget_size(type) >= sizeof(double);
    H5Tclose(type);
    return doubles;
}

void h5_get_array(H5File *file, const char *name, Shape expected, double *values) {
    if (!same_shape(h5_get_shape(file, name), expected))
        h5_reject(file, name, "has the wrong shape");
    if (file->status != STATUS_OK || shape_count(expected) == 0)
        return;
    const hid_t dataset = H5Dopen2(file->id, name, H5P_DEFAULT);
    if (!holds_doubles(dataset))
        h5_reject(file, name, "does not hold 64-bit floats");
    else if (H5Dget_storage_size(dataset) == 0)
        h5_reject(file, name, "has no values stored in this file");
    else if (H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) < 0)
        h5_explain_values(file, name, dataset);
    H5Dclose(dataset);
    const size_t count = shape_count(expected);
    for (size_t i = 0; i < count && file->status == STATUS_OK; i++)
        if (!isfinite(values[i]))
            h5_reject(file, name, "holds a value that is not finite");
}

Status h5_close(H5File *file) {
    if (file->id >= 0)
        H5Fclose(file->id);
    file->id = -1;
    return file->status;
}
