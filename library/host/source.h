/* A file that the host gives, by its path or as its bytes. */
#ifndef BONNET_SOURCE_H
#define BONNET_SOURCE_H

#include "core/io/h5.h"

/* The bytes, unless there is a path. */
typedef struct {
    const char *path;
    const void *bytes;
    size_t size;
} FileSource;

/* Within host_call, opens it for `read`, and then keeps its bytes: the file may be gone or changed
 * by the time that they are asked for. */
Status source_read(FileSource source, Status (*read)(H5File *file, void *context), void *context,
                   H5Image *kept);

/* Gives the host the bytes that were kept. `kept` is NULL if it gave no `owner`, such as "atlas".
 */
Status source_give(const H5Image *kept, const char *owner, const void **bytes, size_t *size);

#endif
