/* A file's bytes, to keep. */
#include "core/io/h5.h"

#include <errno.h>
#include <hdf5.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#if !H5_VERSION_GE(1, 12, 0)
#define H5Treclaim H5Dvlen_reclaim
#endif

/* HDF5 cannot copy one root onto another, so the copy starts as this group. */
#define STAGING ".copied root"

static Status read_bytes(const char *path, H5Image *image) {
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return FAIL(STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    struct stat found;
    const size_t size = fstat(fileno(stream), &found) == 0 ? (size_t)found.st_size : 0;
    void *bytes = malloc(size + 1);
    const bool allocated = bytes, whole = bytes && fread(bytes, size, 1, stream) == 1;
    (void)fclose(stream);
    if (whole) {
        *image = (H5Image){bytes, size};
        return STATUS_OK;
    }
    free(bytes);
    return allocated ? FAIL(STATUS_SYSTEM, "cannot read %s to its end", path)
                     : FAIL(STATUS_SYSTEM, "out of memory");
}

static bool copy_values(hid_t from, hid_t to, hid_t type, hid_t space) {
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    if (count <= 0)
        return count == 0;
    void *values = calloc((size_t)count, H5Tget_size(type));
    const bool copied =
        values && H5Aread(from, type, values) >= 0 && H5Awrite(to, type, values) >= 0;
    if (values)
        H5Treclaim(type, space, H5P_DEFAULT, values);
    free(values);
    return copied;
}

static herr_t copy_attribute(hid_t root, const char *name, const H5A_info_t *info, void *copy) {
    (void)info;
    const hid_t from = H5Aopen(root, name, H5P_DEFAULT);
    const hid_t type = H5Aget_type(from), space = H5Aget_space(from);
    const hid_t to = H5Acreate2(((H5File *)copy)->id, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool copied = to >= 0 && copy_values(from, to, type, space);
    H5Aclose(to);
    H5Sclose(space);
    H5Tclose(type);
    H5Aclose(from);
    return copied ? 0 : -1;
}

static herr_t move_to_root(hid_t root, const char *name, const H5L_info_t *info, void *copy) {
    (void)root, (void)info;
    const hid_t file = ((H5File *)copy)->id, staging = H5Gopen2(file, STAGING, H5P_DEFAULT);
    const herr_t moved = H5Lmove(staging, name, file, name, H5P_DEFAULT, H5P_DEFAULT);
    H5Gclose(staging);
    return moved;
}

static Status copy_content(const H5File *file, H5Image *image) {
    H5File copy;
    h5_create_empty(&copy, file->path);
    if (H5Ocopy(file->id, "/", copy.id, STAGING, H5P_DEFAULT, H5P_DEFAULT) < 0 ||
        H5Literate(file->id, H5_INDEX_NAME, H5_ITER_INC, NULL, move_to_root, &copy) < 0 ||
        H5Ldelete(copy.id, STAGING, H5P_DEFAULT) < 0 ||
        H5Aiterate2(file->id, H5_INDEX_NAME, H5_ITER_INC, NULL, copy_attribute, &copy) < 0)
        copy.status = FAIL(STATUS_BAD_INPUT,
                           "%s cannot be copied while this program has it open for writing: close "
                           "it, or open it in mode \"r\"",
                           file->path);
    return h5_finish(&copy, image);
}

/* A host that shares this HDF5 may have the file open for writing. The disk then lacks its latest
 * changes, and has a mark that stops every reader. */
Status h5_copy(const H5File *file, H5Image *image) {
    unsigned intent = 0;
    const bool being_written = H5Fget_intent(file->id, &intent) >= 0 && (intent & H5F_ACC_RDWR);
    return being_written ? copy_content(file, image) : read_bytes(file->path, image);
}
