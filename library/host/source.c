#include "library/host/source.h"

#include "library/host/host.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    FileSource source;
    Status (*read)(H5File *file, void *context);
    void *context;
    H5Image *kept;
} Reading;

static Status keep(const H5File *file, FileSource source, H5Image *kept) {
    if (source.path)
        return h5_copy(file, kept);
    *kept = (H5Image){malloc(source.size), source.size};
    if (!kept->bytes)
        return FAIL(STATUS_SYSTEM, "out of memory");
    memcpy(kept->bytes, source.bytes, source.size);
    return STATUS_OK;
}

static Status read_and_keep(void *context) {
    const Reading *reading = context;
    const FileSource source = reading->source;
    H5File file;
    if (source.path)
        h5_open(&file, source.path);
    else
        h5_open_image(&file, source.bytes, source.size);
    Status status = reading->read(&file, reading->context);
    if (status == STATUS_OK)
        status = keep(&file, source, reading->kept);
    (void)h5_close(&file);
    return status;
}

Status source_read(FileSource source, Status (*read)(H5File *file, void *context), void *context,
                   H5Image *kept) {
    if (!source.path && !source.bytes)
        return FAIL(STATUS_BAD_INPUT, "no file name or bytes given");
    return host_with_hdf5(read_and_keep, &(Reading){source, read, context, kept});
}

Status source_give(const H5Image *kept, const char *owner, const void **bytes, size_t *size) {
    if (!bytes || !size)
        return FAIL(STATUS_BAD_INPUT, "no place given for the bytes or their size");
    *bytes = kept ? kept->bytes : NULL;
    *size = kept ? kept->size : 0;
    return kept ? STATUS_OK : FAIL(STATUS_BAD_INPUT, "no %s given", owner);
}
