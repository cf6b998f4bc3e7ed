/* What made a file: the program, its source, its input and the libraries. */
#ifndef BONNET_PROVENANCE_H
#define BONNET_PROVENANCE_H

#include "core/io/h5.h"

enum { SHA256_TEXT_SIZE = 65 };

void bytes_sha256(const void *bytes, size_t size, char text[SHA256_TEXT_SIZE]);
Status file_sha256(const char *path, char text[SHA256_TEXT_SIZE]);

/* Writes /provenance and /conventions. `input` may be NULL. No path, time or host goes in, so
 * equal runs give equal bytes. A stage adds its own libraries as provenance/<name>_version. */
void provenance_write(H5File *file, const char *program, const char *source_digest,
                      const char *input);

#endif
