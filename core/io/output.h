/* Writing a file whole or not at all. */
#ifndef BONNET_OUTPUT_H
#define BONNET_OUTPUT_H

#include "core/base/status.h"

#include <stddef.h>

/* Fails early where output_write would: no such folder, no permission, not a regular file. */
Status output_check(const char *path);

/* Fails unless the disk has so many bytes free, beside any file that `path` now names. */
Status output_check_room(const char *path, double bytes);

bool output_is_same_file(const char *path, const char *other);

/* Writes under a hidden temporary name, syncs and renames. A failure leaves `path` as it was. */
Status output_write(const char *path, const void *bytes, size_t size);

/* The same, where `write` fills the empty temporary file, by its descriptor or by its name. */
typedef Status OutputWriter(int file, const char *temporary, void *context);
Status output_write_with(const char *path, OutputWriter *write, void *context);

#endif
