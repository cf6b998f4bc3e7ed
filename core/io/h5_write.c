/* Files are built in memory and written by output_write: HDF5 then needs no file lock, and a full
 * disk cannot leave it in a half-closed state. Only h5_save_large does otherwise. */
#include "core/io/h5.h"

#include "core/base/version.h"
#include "core/io/output.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>

static void expect(H5File *file, bool done, const char *name) {
    if (!done && file->status == STATUS_OK)
        file->status = FAIL(STATUS_SYSTEM, "cannot write %s: HDF5 failed at %s", file->path, name);
}

/* H5Fget_file_image gives a wrong superblock checksum in HDF5 1.10, so keep the driver's own
 * buffer when it closes the file. */
static herr_t keep_image(void *image, H5FD_file_image_op_t operation, void *file) {
    if (operation == H5FD_FILE_IMAGE_OP_FILE_CLOSE && !((H5File *)file)->image)
        ((H5File *)file)->image = image;
    else
        free(image);
    return 0;
}

static void *share_owner(void *file) {
    return file;
}

static herr_t release_owner(void *file) {
    (void)file;
    return 0;
}

/* Without timestamps, equal content gives equal bytes. */
static hid_t timeless(hid_t list_class) {
    const hid_t list = H5Pcreate(list_class);
    H5Pset_obj_track_times(list, 0);
    return list;
}

/* It closes `access`. */
static void start(H5File *file, const char *name, hid_t access) {
    const hid_t creation = timeless(H5P_FILE_CREATE);
    /* The 1.10 format has a checksum on all its metadata. */
    H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110);
    file->id = H5Fcreate(name, H5F_ACC_TRUNC, creation, access);
    H5Pclose(creation);
    H5Pclose(access);
    expect(file, file->id >= 0, "the start");
}

void h5_create_empty(H5File *file, const char *path) {
    *file = (H5File){.path = path};
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    H5FD_file_image_callbacks_t callbacks = {.image_free = keep_image,
                                             .udata_copy = share_owner,
                                             .udata_free = release_owner,
                                             .udata = file};
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_core(access, H5_MEMORY_STEP, 0);
    H5Pset_file_image_callbacks(access, &callbacks);
    start(file, H5_MEMORY_NAME, access);
}

static void put_kind(H5File *file, const char *kind) {
    h5_put_int(file, "format_version", FORMAT_VERSION);
    h5_put_text(file, "kind", kind);
}

void h5_create(H5File *file, const char *path, const char *kind) {
    h5_create_empty(file, path);
    put_kind(file, kind);
}

static void create_groups(H5File *file, const char *path) {
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char group[H5_PATH_SIZE] = "";
        memcpy(group, path, (size_t)(slash - path));
        if (H5Lexists(file->id, group, H5P_DEFAULT) > 0)
            continue;
        const hid_t creation = timeless(H5P_GROUP_CREATE);
        expect(file, H5Gclose(H5Gcreate2(file->id, group, H5P_DEFAULT, creation, H5P_DEFAULT)) >= 0,
               group);
        H5Pclose(creation);
    }
}

static void put_attribute(H5File *file, const char *path, hid_t type, const void *value) {
    if (file->status != STATUS_OK)
        return;
    create_groups(file, path);
    char group[H5_PATH_SIZE];
    const char *name = h5_split(path, group);
    const hid_t owner = H5Oopen(file->id, group, H5P_DEFAULT), space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(owner, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    expect(file, H5Awrite(attribute, type, value) >= 0, path);
    H5Aclose(attribute);
    H5Sclose(space);
    H5Oclose(owner);
}

void h5_put_text(H5File *file, const char *name, const char *value) {
    /* Variable-length strings would go to the global heap, which has no checksum. */
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, strlen(value) + 1);
    H5Tset_cset(type, H5T_CSET_UTF8);
    put_attribute(file, name, type, value);
    H5Tclose(type);
}

void h5_put_real(H5File *file, const char *name, double value) {
    put_attribute(file, name, H5T_NATIVE_DOUBLE, &value);
}

void h5_put_int(H5File *file, const char *name, int value) {
    put_attribute(file, name, H5T_NATIVE_INT, &value);
}

static hid_t space_of(Shape shape, hsize_t size[H5_MAX_RANK]) {
    for (int i = 0; i < shape.rank; i++)
        size[i] = shape.size[i];
    return H5Screate_simple(shape.rank, size, NULL);
}

void h5_put_array(H5File *file, const char *name, Shape shape, const double *values) {
    if (file->status != STATUS_OK)
        return;
    create_groups(file, name);
    hsize_t size[H5_MAX_RANK];
    const hid_t space = space_of(shape, size);
    const hid_t creation = timeless(H5P_DATASET_CREATE);
    /* A checksum needs a chunk, and a chunk cannot be empty. */
    if (shape_count(shape) > 0)
        expect(file,
               H5Pset_chunk(creation, shape.rank, size) >= 0 && H5Pset_fletcher32(creation) >= 0,
               name);
    const hid_t dataset =
        H5Dcreate2(file->id, name, H5T_IEEE_F64LE, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    expect(file, H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0,
           name);
    expect(file, H5Dclose(dataset) >= 0, name);
    H5Pclose(creation);
    H5Sclose(space);
}

/* Closing gives back unused space, and the superblock records where the file then ends. */
static size_t closed_size(const unsigned char *image) {
    enum { END_ADDRESS = 28, ADDRESS_SIZE = 8 };
    size_t size = 0;
    for (int i = ADDRESS_SIZE - 1; i >= 0; i--)
        size = size << 8 | image[END_ADDRESS + i];
    return size;
}

Status h5_finish(H5File *file, H5Image *image) {
    expect(file, H5Fflush(file->id, H5F_SCOPE_LOCAL) >= 0, "the end");
    const ssize_t room = H5Fget_file_image(file->id, NULL, 0);
    const bool closed = H5Fclose(file->id) >= 0 && room > 0 && file->image;
    const size_t size = closed ? closed_size(file->image) : 0;
    expect(file, closed && size <= (size_t)room, "the end");
    if (file->status == STATUS_OK)
        *image = (H5Image){file->image, size};
    else
        free(file->image);
    file->image = NULL;
    return file->status;
}

Status h5_save(H5File *file) {
    H5Image image = {0};
    TRY(h5_finish(file, &image));
    file->status = output_write(file->path, image.bytes, image.size);
    free(image.bytes);
    return file->status;
}

void h5_reserve_array(H5File *file, const char *name, Shape shape) {
    if (file->status != STATUS_OK)
        return;
    hsize_t size[H5_MAX_RANK];
    const hid_t space = space_of(shape, size), creation = timeless(H5P_DATASET_CREATE);
    const hid_t dataset =
        H5Dcreate2(file->id, name, H5T_IEEE_F64LE, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    expect(file, H5Dclose(dataset) >= 0, name);
    H5Pclose(creation);
    H5Sclose(space);
}

/* Call it straight after HDF5, with errno cleared before, to give the system's reason. */
static void expect_on_disk(H5File *file, bool done, const char *name) {
    if (!done && errno && file->status == STATUS_OK)
        file->status = FAIL(STATUS_SYSTEM, "cannot write %s: %s", file->path, strerror(errno));
    expect(file, done, name);
}

void h5_put_block(H5File *file, const char *name, const size_t start[H5_MAX_RANK], Shape shape,
                  const double *values) {
    if (file->status != STATUS_OK)
        return;
    hsize_t size[H5_MAX_RANK], first[H5_MAX_RANK];
    for (int i = 0; i < shape.rank; i++)
        first[i] = start[i];
    const hid_t dataset = H5Dopen2(file->id, name, H5P_DEFAULT);
    const hid_t block = space_of(shape, size), whole = H5Dget_space(dataset);
    H5Sselect_hyperslab(whole, H5S_SELECT_SET, first, NULL, size, NULL);
    errno = 0;
    expect_on_disk(
        file, H5Dwrite(dataset, H5T_NATIVE_DOUBLE, block, whole, H5P_DEFAULT, values) >= 0, name);
    expect_on_disk(file, H5Dclose(dataset) >= 0, name);
    H5Sclose(whole);
    H5Sclose(block);
}

typedef struct {
    const char *path, *kind;
    Status (*fill)(H5File *file, void *context);
    void *context;
} LargeFile;

static Status write_large(int descriptor, const char *temporary, void *context) {
    (void)descriptor;
    const LargeFile *large = context;
    H5File file = {.path = large->path};
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && H5_VERS_MINOR == 10)
    /* No other process knows the name, and a cluster's file system may refuse locks. */
    H5Pset_file_locking(access, false, true);
#endif
    start(&file, temporary, access);
    put_kind(&file, large->kind);
    if (file.status == STATUS_OK)
        file.status = large->fill(&file, large->context);
    errno = 0;
    expect_on_disk(&file, H5Fclose(file.id) >= 0, "the end");
    return file.status;
}

Status h5_save_large(const char *path, const char *kind,
                     Status (*fill)(H5File *file, void *context), void *context) {
    return output_write_with(path, write_large, &(LargeFile){path, kind, fill, context});
}

void h5_never_shut_down(void) {
    (void)H5dont_atexit();
}
