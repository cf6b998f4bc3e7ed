/* HDF5 files by path: "group/name" is an attribute for scalars and text, a dataset for arrays.
 *
 * The first failure sticks in the file's status and turns later calls into no-ops, so a run of
 * calls needs one test at its end. */
#ifndef BONNET_H5_H
#define BONNET_H5_H

#include "core/base/status.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { H5_MAX_RANK = 5 };

typedef struct {
    int rank;
    size_t size[H5_MAX_RANK];
} Shape;

typedef struct {
    int64_t id;
    const char *path;
    Status status;
    void *image; /* a new file's bytes, once HDF5 has closed it */
} H5File;

/* A whole file's bytes, which their owner frees. */
typedef struct {
    void *bytes;
    size_t size;
} H5Image;

/* HDF5 first looks for a real file with the name of one in memory, and none can have this name. */
#define H5_MEMORY_NAME "/dev/null/bonnet"
enum { H5_MEMORY_STEP = 1 << 16 };

/* Starts a file in memory, with its format version and kind. It must not move until h5_save. */
void h5_create(H5File *file, const char *path, const char *kind);
void h5_create_empty(H5File *file, const char *path);
void h5_put_text(H5File *file, const char *name, const char *value);
void h5_put_real(H5File *file, const char *name, double value);
void h5_put_int(H5File *file, const char *name, int value);
void h5_put_array(H5File *file, const char *name, Shape shape, const double *values);
/* Closes the file and, if nothing has failed, writes it whole. Call it after every h5_create. */
Status h5_save(H5File *file);
/* The same, but it gives the bytes and writes nothing. */
Status h5_finish(H5File *file, H5Image *image);

/* For a file that may not fit in memory: `fill` writes straight to the disk, and the file is still
 * whole or absent. A failure can leave HDF5 unable to shut down, so it is only for a program that
 * began with h5_never_shut_down. */
Status h5_save_large(const char *path, const char *kind,
                     Status (*fill)(H5File *file, void *context), void *context);
void h5_never_shut_down(void);
/* An array of such a file, with no checksum, and then a block of it from the index `start`. */
void h5_reserve_array(H5File *file, const char *name, Shape shape);
void h5_put_block(H5File *file, const char *name, const size_t start[H5_MAX_RANK], Shape shape,
                  const double *values);

/* Opens a Bonnet file of a known format version. Call h5_close whatever the status. */
void h5_open(H5File *file, const char *path);
void h5_open_image(H5File *file, const void *bytes, size_t size);
/* The bytes of a closed file with the content of one that h5_open gave. */
Status h5_copy(const H5File *file, H5Image *image);
/* Whether there is such an attribute, for those that a file may lack. */
bool h5_has(H5File *file, const char *name);
/* The same for a group or a dataset. */
bool h5_has_object(H5File *file, const char *name);
void h5_get_text(H5File *file, const char *name, char *value, size_t size);
/* The getters refuse values that are not finite, and give 0 after a failure. */
double h5_get_real(H5File *file, const char *name);
int h5_get_int(H5File *file, const char *name, int least, int most);
Shape h5_get_shape(H5File *file, const char *name);
void h5_get_array(H5File *file, const char *name, Shape expected, double *values);
/* Records a fault that the caller found in the file's content. */
void h5_reject(H5File *file, const char *name, const char *fault);
Status h5_close(H5File *file);

/* "group/name", valid to the end of the enclosing block. */
#define H5_PATH(group, name) h5_join((char[H5_PATH_SIZE]){0}, group, name)
enum { H5_PATH_SIZE = 128 };
const char *h5_join(char *buffer, const char *group, const char *name);

/* Copies the group of "group/name" ("/" if there is none) and returns the name. */
const char *h5_split(const char *path, char group[H5_PATH_SIZE]);

size_t shape_count(Shape shape);

#endif
